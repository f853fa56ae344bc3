/** The soak's jobs: one stream or call each, of a random codec, form, size and fate, with its result checked. */
import type { Transform } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setImmediate } from 'node:timers/promises';
import * as bzip2 from '@dopql/bzip2/node';
import * as container from '@dopql/container';
import * as deflate from '@dopql/deflate/node';
import { CodecError, concatBytes } from '@dopql/internal';
import { proseBytes, randomBytes, recordBytes, repeatedByte } from '@dopql/internal/samples';
import type { Random } from '../fuzz/mutate.js';
import { CODECS } from './codecs.js';

type Direction = 'encode' | 'decode';
type Options = { signal: AbortSignal; maxOutputLength?: number; workers: number };
type NodeStream = Transform & { flush?(kind: number): void };
type NodeCodec = Record<`create${'En' | 'De'}codeStream`, (options: Options) => NodeStream>;

const NODE_CODECS: Record<string, NodeCodec> = {
  deflate,
  zlib: deflate.zlib,
  gzip: deflate.gzip,
  bzip2,
};
const FATES = ['whole', 'whole', 'whole', 'damaged', 'aborted', 'abandoned'] as const;
export type Fate = (typeof FATES)[number];

const SOURCE = concatBytes([
  proseBytes(3e6),
  repeatedByte(3e5),
  randomBytes(2e6),
  recordBytes(2e6),
]);
/** Damage can make a little input stand for gigabytes. */
const DAMAGED_LIMIT = 2 ** 24;
const Z_SYNC_FLUSH = 2;

interface Job {
  name: string;
  direction: Direction;
  fate: Fate;
  input: Uint8Array;
  options: Options;
  random: Random;
  abort(): void;
}

const pick = <Item>(items: readonly Item[], random: Random): Item => items[random(items.length)];

/** Mostly short. One in 50 is long enough for workers, where the codec has them. */
function sampleFor(name: string, random: Random): Uint8Array {
  const isLong = CODECS[name].encodeAsync && random(50) === 0;
  const length = isLong ? 2e6 + random(2e6) : random(2 ** (4 + random(14)));
  const start = random(SOURCE.length - length);
  return SOURCE.subarray(start, start + length);
}

function damage(file: Uint8Array, random: Random): Uint8Array {
  const at = random(file.length);
  return random(3) === 0
    ? file.subarray(0, at)
    : file.map((byte, i) => (i === at ? byte ^ (1 << random(8)) : byte));
}

/** Random chunks, with turns of the event loop between them. An unlucky job meets its fate part-way. */
async function* chunksOf(
  { input, fate, random, abort }: Job,
  onAbandon: () => void,
): AsyncGenerator<Uint8Array> {
  const stop = fate === 'aborted' || fate === 'abandoned' ? random(input.length) : Infinity;
  for (let at = 0; at < input.length;) {
    yield input.subarray(at, (at += 1 + random(1 + (input.length >> random(5)))));
    if (random(2) === 0) await setImmediate();
    if (at <= stop) continue;
    if (fate === 'aborted') abort();
    else await new Promise(onAbandon);
  }
}

/** The output, or nothing if the stream was abandoned. `flushed` is true if the bytes may differ from one call's. */
type Form = (job: Job) => Promise<{ output?: Uint8Array; flushed?: boolean }>;

const webStream: Form = (job) =>
  new Promise((resolve, reject) => {
    const pieces: Uint8Array[] = [];
    const chunks = chunksOf(job, () => resolve({}));
    new ReadableStream<Uint8Array>({
      async pull(controller): Promise<void> {
        const next = await chunks.next();
        if (next.done) controller.close();
        else controller.enqueue(next.value);
      },
    })
      .pipeThrough(CODECS[job.name][`${job.direction}Stream`](job.options))
      .pipeTo(new WritableStream({ write: (piece) => void pieces.push(piece) }))
      .then(() => resolve({ output: concatBytes(pieces) }), reject);
  });

const nodeStream: Form = (job) =>
  new Promise((resolve, reject) => {
    const create = job.direction === 'encode' ? 'createEncodeStream' : 'createDecodeStream';
    const stream = NODE_CODECS[job.name][create](job.options);
    const flushed = stream.flush !== undefined && job.random(2) === 0;
    const pieces: Uint8Array[] = [];
    async function* source(): AsyncGenerator<Uint8Array> {
      for await (const chunk of chunksOf(job, () => resolve({}))) {
        yield chunk;
        if (flushed) stream.flush?.(Z_SYNC_FLUSH + job.random(2));
      }
    }
    pipeline(source, stream, async (output) => {
      for await (const piece of output) pieces.push(piece as Uint8Array);
    }).then(() => resolve({ output: concatBytes(pieces), flushed }), reject);
  });

const asyncCall: Form = async ({ name, direction, fate, input, options, random, abort }) => {
  if (fate === 'aborted') setTimeout(abort, random(30));
  return { output: await CODECS[name][`${direction}Async`]?.(input, options) };
};

/** What one call makes of a damaged file: bytes, or nothing for a refusal. */
function decodeInOneCall(name: string, file: Uint8Array): Uint8Array | undefined {
  try {
    return CODECS[name].decode(file, { maxOutputLength: DAMAGED_LIMIT });
  } catch (error) {
    if (error instanceof CodecError) return undefined;
    throw error;
  }
}

/** Runs one job, and throws unless it ends as one synchronous call does. Returns its fate. */
export async function runJob(random: Random): Promise<Fate> {
  if (random(400) === 0) return runMessageJob(random);
  const name = pick(Object.keys(CODECS), random);
  const codec = CODECS[name];
  const fate = pick(FATES, random);
  const direction = fate === 'damaged' || random(2) ? 'decode' : 'encode';
  const text = sampleFor(name, random);
  const file = codec.encode(text);
  let [input, expected]: [Uint8Array, Uint8Array?] =
    direction === 'encode' ? [text, file] : [file, text];
  if (fate === 'damaged') expected = decodeInOneCall(name, (input = damage(file, random)));

  const controller = new AbortController();
  const reason = new Error('aborted on purpose');
  const abort = (): void => controller.abort(reason);
  const maxOutputLength = fate === 'damaged' ? DAMAGED_LIMIT : undefined;
  const options = { signal: controller.signal, maxOutputLength, workers: 1 + random(3) };
  const form = pick(name in NODE_CODECS ? [webStream, nodeStream, asyncCall] : [webStream], random);
  const label = `${fate} ${name} ${direction} of ${input.length} bytes, by ${form.name}`;
  let result;
  try {
    result = await form({ name, direction, fate, input, options, random, abort });
  } catch (cause) {
    if (cause === reason || (!expected && cause instanceof CodecError)) return fate;
    throw new Error(`${label}: an unexpected failure`, { cause });
  }
  const { output, flushed } = result;
  if (!output) return fate;
  const isRight = flushed
    ? Buffer.compare(codec.decode(output), text) === 0
    : expected !== undefined && Buffer.compare(output, expected) === 0;
  if (!isRight) throw new Error(`${label}: wrong bytes`);
  return fate;
}

/** A message through `encodeAsync` and `decodeAsync`, whose workers an abort stops. */
async function runMessageJob(random: Random): Promise<Fate> {
  const message = SOURCE.subarray(0, random(2 ** (4 + random(15))));
  const controller = new AbortController();
  const options = { signal: controller.signal };
  if (random(8) === 0) setTimeout(() => controller.abort('stop'), random(20));
  try {
    const output = await container.decodeAsync(
      await container.encodeAsync(message, options),
      options,
    );
    if (Buffer.compare(output, message) !== 0) throw new Error('container gave another message');
    return 'whole';
  } catch (error) {
    if (error === 'stop') return 'aborted';
    throw error;
  }
}
