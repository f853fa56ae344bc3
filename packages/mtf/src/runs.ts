/**
 * Move-to-front on runs. After a run's first byte, that byte is at the front, so the rest have rank
 * zero and move nothing. Invariant: the list after a run is the list after its head alone. So only
 * the heads are transformed, and the lengths pass through.
 */
import { batchesOf, checkOptions, readableOnce, type Runs } from '@dopql/internal';
import { startingList, type AlphabetOptions } from './options.js';

/** Goes on from `list`, and leaves it for the next call. An error counts from `offset`. */
type Transform = (source: Uint8Array, target: Uint8Array, list: Uint8Array, offset: number) => void;

export function transformHeads(
  runs: Iterable<Runs>,
  options: AlphabetOptions,
  transform: Transform,
): Iterable<Runs> {
  const input = batchesOf(runs);
  checkOptions(options);
  return readableOnce(transformed(input, startingList(options.alphabet), transform));
}

function* transformed(
  input: Iterable<Runs>,
  list: Uint8Array,
  transform: Transform,
): Generator<Runs, void, undefined> {
  let room = new Uint8Array(0);
  let offset = 0;
  for (const { heads, lengths } of input) {
    if (room.length < heads.length) room = new Uint8Array(heads.length);
    const target = room.subarray(0, heads.length);
    transform(heads, target, list, offset);
    offset += heads.length;
    yield { heads: target, lengths };
  }
}
