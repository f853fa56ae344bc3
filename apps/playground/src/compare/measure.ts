/** Compare's work: a file's entropy, then each format in turn. */
import { FORMAT_NAMES, tryFormat, type FormatName, type Trial } from '@dopql/catalog';
import { conditionalEntropy } from '@dopql/entropy';

/** One trial of a short file is mostly start-up and noise, so the best of a few counts. */
const SHORT_FILE = 100_000;
const SHORT_FILE_ROUNDS = 3;

export interface Measurements {
  size: number;
  /** Bits a byte, indexed by order. */
  entropies: number[];
  trials: Trial[];
}

export type Success = Exclude<Trial, { error: string }>;

async function bestTrial(bytes: Uint8Array, format: FormatName): Promise<Trial> {
  const best = await tryFormat(bytes, format);
  for (let round = 1; round < SHORT_FILE_ROUNDS && bytes.length < SHORT_FILE; round++) {
    const trial = await tryFormat(bytes, format);
    if ('error' in best || 'error' in trial) break;
    best.encodeMilliseconds = Math.min(best.encodeMilliseconds, trial.encodeMilliseconds);
    best.decodeMilliseconds = Math.min(best.decodeMilliseconds, trial.decodeMilliseconds);
  }
  return best;
}

export async function* measure(bytes: Uint8Array): AsyncGenerator<Measurements> {
  const entropies = [0, 1, 2].map((order) => conditionalEntropy(bytes, order));
  const found: Measurements = { size: bytes.length, entropies, trials: [] };
  yield found;
  // By far the slowest goes last, so that the others need not wait for it.
  for (const format of [...FORMAT_NAMES.filter((name) => name !== 'dopqlz'), 'dopqlz'] as const) {
    found.trials.push(await bestTrial(bytes, format));
    yield found;
  }
}
