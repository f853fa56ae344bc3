/** Compare's work: a file's entropy, then each format in turn. */
import { collect, compress, decompress, formatsFor, fromBytes, tryFormat } from '@dopql/catalog';
import type { FormatName } from '@dopql/catalog';
import { conditionalEntropy } from '@dopql/entropy';
import { MIN_TIMED_SIZE, steadyMilliseconds } from './timing.js';

export interface Success {
  format: FormatName;
  size: number;
  /** In MB/s of the original. Absent for an input too short to time. */
  encodeSpeed?: number;
  decodeSpeed?: number;
}

export interface Measurements {
  size: number;
  /** Bits a byte, indexed by order. */
  entropies: number[];
  results: Success[];
  failures: { format: FormatName; error: string }[];
}

export async function* measure(bytes: Uint8Array): AsyncGenerator<Measurements> {
  const entropies = [0, 1, 2].map((order) => conditionalEntropy(bytes, order));
  const found: Measurements = { size: bytes.length, entropies, results: [], failures: [] };
  const speed = async (first: number, work: () => Promise<unknown>): Promise<number> =>
    bytes.length / 1000 / (await steadyMilliseconds(first, work));
  yield found;
  // By far the slowest goes last, so that the others need not wait for it.
  for (const format of [
    ...formatsFor(bytes).filter((name) => name !== 'dopqlz'),
    'dopqlz',
  ] as const) {
    const trial = await tryFormat(bytes, format);
    if ('error' in trial) found.failures.push(trial);
    else if (bytes.length < MIN_TIMED_SIZE) found.results.push({ format, size: trial.size });
    else {
      // Written at most once for decoding; the round that pays for that is not the best.
      let file: Uint8Array | undefined;
      const encode = async (): Promise<Uint8Array> =>
        (file = await collect(compress(fromBytes(bytes), format)));
      const decode = async (): Promise<Uint8Array> =>
        collect(decompress(fromBytes(file ?? (await encode())), { format }));
      found.results.push({
        format,
        size: trial.size,
        encodeSpeed: await speed(trial.encodeMilliseconds, encode),
        decodeSpeed: await speed(trial.decodeMilliseconds, decode),
      });
    }
    yield found;
  }
}
