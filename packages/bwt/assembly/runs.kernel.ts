/**
 * The kernel behind `decodeRuns`; see docs/how-it-works.md, "The fast reader".
 *
 * Memory, as src/runs/phrases.ts lays it out for n phrases in the text:
 *
 *   | batch | column ... | scratch list, 2n | list, 2n | tables |   while listing (runs/phrases.ts)
 *   | batch | links, 4n                     | pages    | tables |   while walking (runs/order.ts)
 *   | batch | phrase numbers, 2n |                                  the result
 */
export {
  appendRuns,
  columnBytes,
  finishColumn,
  letterOf,
  moveBack,
  readRun,
  startColumn,
} from './runs/column';
export { orderBytes, orderPhrases } from './runs/order';
export {
  addTriggers,
  coveredRows,
  listPhrases,
  phraseCount,
  startPhrases,
  textEndsAt,
  textsAt,
} from './runs/phrases';

// Only the kernel calls these. An export is not inlined, so the engine can switch it to optimised code.
export { linkEntries } from './runs/order';
export { merge } from './runs/phrases';
