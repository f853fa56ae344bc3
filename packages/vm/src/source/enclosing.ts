/** Finds the loops around a command, in fixed memory however deep they are nested. */
import { isCommand, LOOP_END, LOOP_START } from '../language.js';
import { unitAt, type AnySource } from './source.js';
import { partsOf } from './windows.js';

/** How many loops are listed besides the outermost. */
const NEAREST = 3;
/** How many levels one pass records. Deeper nesting takes a second pass. */
const LEVELS = 1024;

/** How many loops are open before the command at `position`, and where the nearest few and the outermost start. */
export function enclosingLoops(
  source: AnySource,
  position: number,
): { depth: number; starts: number[] } {
  const outer = openLoops(source, position, 0);
  const { depth } = outer;
  const first = Math.max(depth - NEAREST, 0);
  const nearest =
    depth <= LEVELS ? outer.starts.slice(first, depth) : openLoops(source, position, first).starts;
  const starts = nearest.slice(0, NEAREST).reverse();
  if (first > 0) starts.push(outer.starts[0]);
  return { depth, starts };
}

/** The depth at `position`, and the last `p` before it on each level from `first` on. */
function openLoops(
  source: AnySource,
  position: number,
  first: number,
): { depth: number; starts: number[] } {
  const starts: number[] = [];
  let depth = 0;
  let passed = 0;
  for (const part of partsOf(source)) {
    for (let offset = 0; offset < part.length && passed < position; offset++) {
      const unit = unitAt(part, offset);
      if (unit === LOOP_END) depth--;
      else if (unit === LOOP_START) {
        const level = depth++ - first;
        if (level >= 0 && level < LEVELS) starts[level] = passed;
      }
      if (isCommand(unit)) passed++;
    }
    if (passed === position) break;
  }
  return { depth, starts };
}
