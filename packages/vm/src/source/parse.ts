/** Parses a source into the tables that a debugger and the plain machine need. */
import {
  allocateBytes,
  asStringOrBytes,
  commandLimit,
  type BytesOrString,
  type CommandLimitOptions,
} from '@dopql/internal';
import { commandsOf } from './commands.js';
import { isCommand, LOOP_END, LOOP_START } from '../language.js';
import { unitAt, type Source } from './source.js';

/** A parsed program. Each array has one entry for each command, indexed by its position. */
export interface Program {
  /** The commands as ASCII. */
  readonly commands: Uint8Array<ArrayBuffer>;
  /** Each command's offset in the source: in UTF-16 units for a string, in bytes for bytes. */
  readonly offsets: Uint32Array<ArrayBuffer>;
  /** For a `p` or `q`, the position of its partner. For other commands, -1. */
  readonly matches: Int32Array<ArrayBuffer>;
}

/** Parses and checks a source. The result takes 9 bytes a command; `run` does not need it. */
export function parse(input: BytesOrString, options: CommandLimitOptions = {}): Program {
  const source = asStringOrBytes(input, 'the source');
  const commands = commandsOf(source, { maxCommands: commandLimit(options) });
  return { commands, offsets: findOffsets(source, commands.length), matches: matchLoops(commands) };
}

function findOffsets(source: Source, count: number): Uint32Array<ArrayBuffer> {
  const offsets = new Uint32Array(allocateBytes(4 * count).buffer);
  for (let offset = 0, position = 0; position < count; offset++) {
    if (isCommand(unitAt(source, offset))) offsets[position++] = offset;
  }
  return offsets;
}

function matchLoops(commands: Uint8Array): Int32Array<ArrayBuffer> {
  const matches = new Int32Array(allocateBytes(4 * commands.length).buffer).fill(-1);
  // Until it is closed, the entry of a `p` links to the `p` around it, so no stack is needed.
  let innermost = -1;
  for (let position = 0; position < commands.length; position++) {
    if (commands[position] === LOOP_START) {
      matches[position] = innermost;
      innermost = position;
    } else if (commands[position] === LOOP_END) {
      const start = innermost;
      innermost = matches[start];
      matches[start] = position;
      matches[position] = start;
    }
  }
  return matches;
}
