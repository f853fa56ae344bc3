/** Holds many streams open, each part-way through its data, in Node or in a browser. */
import { concatBytes } from '@dopql/internal';
import { proseBytes } from '@dopql/internal/samples';
import { CODECS } from './codecs.js';

/** Starts to count the WebAssembly instances that this thread makes. */
export function countInstances(): () => number {
  let count = 0;
  const construct = (...call: Parameters<typeof Reflect.construct>): object => {
    count++;
    return Reflect.construct(...call) as object;
  };
  WebAssembly.Instance = new Proxy<typeof WebAssembly.Instance>(WebAssembly.Instance, {
    construct,
  });
  return () => count;
}

async function readAll(readable: ReadableStream<Uint8Array>): Promise<Uint8Array> {
  const pieces = [];
  const reader = readable.getReader();
  for (let next; !(next = await reader.read()).done;) pieces.push(next.value);
  return concatBytes(pieces);
}

/**
 * Opens `count` streams of a codec, encoders and decoders in turn, and writes half of each one's
 * input. The function that it returns writes the rest, and gives the number of right outputs.
 */
export async function openStreams(name: string, count: number): Promise<() => Promise<number>> {
  const codec = CODECS[name];
  const texts = [1, 2, 3, 4, 5, 6, 7].map((seed) => proseBytes(1000 + seed, seed));
  const pairs = texts.map((text) => [text, codec.encode(text)]);
  const finishers: (() => Promise<boolean>)[] = [];
  for (let i = 0; i < count; i++) {
    const pair = pairs[i % pairs.length];
    const [input, expected] = i % 2 ? pair : [pair[1], pair[0]];
    const { readable, writable } = i % 2 ? codec.encodeStream() : codec.decodeStream();
    const output = readAll(readable);
    const writer = writable.getWriter();
    await writer.write(input.subarray(0, input.length >> 1));
    finishers.push(async () => {
      await writer.write(input.subarray(input.length >> 1));
      await writer.close();
      const bytes = await output;
      return bytes.length === expected.length && bytes.every((byte, at) => byte === expected[at]);
    });
  }
  return async () => {
    let right = 0;
    for (const finish of finishers) right += Number(await finish());
    return right;
  };
}
