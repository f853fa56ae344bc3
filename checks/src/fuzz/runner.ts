/** The child process of main.ts: runs the batches that it is sent. */
import { seededRandom } from '@dopql/internal/samples';
import { mutate } from './mutate.js';

export interface Batch {
  target: string;
  seed: number;
  first: number;
  count: number;
}

export interface Outcome {
  results: number;
  refusals: number;
  /** What went wrong, with the input in Base64. */
  finds: string[];
  peakMegabytes: number;
}

if (process.argv.includes('--plain')) Reflect.deleteProperty(globalThis, 'WebAssembly');
// Kernels look for WebAssembly as they load.
const { CodecError } = await import('@dopql/internal');
const { SAMPLES, TARGETS } = await import('./targets.js');
const targets = process.argv.includes('--references')
  ? (await import('./references.js')).REFERENCES
  : TARGETS;

const validInputs = new Map<string, Uint8Array[]>();

async function runBatch({ target, seed, first, count }: Batch): Promise<Outcome> {
  const { write, read } = targets[target];
  const valid =
    validInputs.get(target) ?? (await Promise.all(SAMPLES.map((sample) => write(sample))));
  validInputs.set(target, valid);

  const outcome = { results: 0, refusals: 0, finds: [] as string[] };
  for (let index = first; index < first + count; index++) {
    const random = seededRandom(Math.imul(seed, 0x85ebca6b) + index);
    const sample = random(SAMPLES.length);
    const input = mutate(valid[sample], random);
    try {
      await read(input, random, SAMPLES[sample]);
      outcome.results++;
    } catch (error) {
      if (error instanceof CodecError) outcome.refusals++;
      else
        outcome.finds.push(
          `case ${index}, ${Buffer.from(input).toString('base64')}: ${(error as Error).stack}`,
        );
    }
  }
  return { ...outcome, peakMegabytes: process.resourceUsage().maxRSS / 1000 };
}

process.on(
  'message',
  (batch: Batch) => void runBatch(batch).then((outcome) => process.send?.(outcome)),
);
process.send?.('ready');
