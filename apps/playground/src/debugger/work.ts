/** What the Debugger keeps and sends. */
import { fieldsOf } from '../shell/kept.js';
import { COMMAND_RUNS } from '../ui/commands.js';
import { EXAMPLES, intoLines } from './programs.js';

export interface Work {
  source: string;
  /** Offsets in the source. */
  breakpoints: number[];
}

/** A link from Pipeline carries bare commands. */
export function readWork(found: unknown): Work {
  if (typeof found === 'string') return { source: intoLines(found), breakpoints: [] };
  const { source: text, breakpoints } = fieldsOf(found);
  if (typeof text !== 'string') return { source: EXAMPLES.hello, breakpoints: [] };
  // As the editor will hold it.
  const source = text.replace(/\r\n?/g, '\n');
  const onCommand = (at: number): boolean =>
    Number.isInteger(at) && source.charAt(at).search(COMMAND_RUNS) === 0;
  return { source, breakpoints: Array.isArray(breakpoints) ? breakpoints.filter(onCommand) : [] };
}
