/** Lays out and fills the stream of each tail that needs one: see assembly/words/choices.ts. */
import type { KernelInstance } from '@dopql/internal';
import type { Exports } from '../generated/encode.js';
import { OPENING } from './dictionary.js';
import type { SortedMessage } from './message.js';
import { PREVIOUS_ENDING, type Tail, type Tails } from './tails.js';

/** The first cursors take the spare entries of short paths. */
const SINKS = 3;

export interface Streams {
  /** For each tail that has a stream, the address of its cursor, which is at the stream's start. */
  cursors: Map<Tail, number>;
  /** The first free address. */
  end: number;
}

export function writeStreams(
  instance: KernelInstance<Exports>,
  tails: Tails,
  sorted: SortedMessage,
): Streams {
  const { exports, base } = instance;
  const { dictionary, order } = tails;
  const cursorAt = (stream: number): number => exports.cursorsAt() + 4 * stream;
  const cursors = new Map<Tail, number>();
  const paths = Array.from({ length: OPENING + 1 }, (): number[] => []);
  const wholeCursors = new Int32Array(OPENING + 1);
  const starts: number[] = [];
  let end = sorted.end;
  for (const tail of tails.list) {
    if (tail.code !== undefined) continue;
    const cursor = cursorAt(SINKS + cursors.size);
    cursors.set(tail, cursor);
    starts.push(end);
    for (const place of order.subarray(tail.first, tail.end)) {
      const symbol = dictionary.owners[place];
      const code = tails.codeBefore(place);
      if (code === PREVIOUS_ENDING) wholeCursors[symbol] = cursor;
      else paths[symbol].push(cursor * 8 + code);
      end += (code === PREVIOUS_ENDING ? sorted.rowCounts : sorted.pieceCounts)[symbol];
    }
  }

  end = Math.ceil(end / 8) * 8;
  instance.reserve(end - base + 4 * (dictionary.codes.length + SINKS * paths.length));
  const memory = new Int32Array(instance.bytes.buffer);
  dictionary.symbols.forEach((symbol, place) => {
    const path = paths[symbol];
    while (path.length < SINKS) path.push(cursorAt(path.length) * 8);
    memory.set(path, end / 4);
    const firstStart = base + 2 * sorted.firstRows[place];
    const ending = dictionary.endingOf(symbol);
    exports.describeSymbol(
      symbol,
      end,
      (end += 4 * path.length),
      wholeCursors[symbol],
      firstStart,
      ending,
    );
  });
  memory.set(starts, cursorAt(SINKS) / 4);
  sorted.deal();
  memory.set(starts, cursorAt(SINKS) / 4);
  return { cursors, end };
}
