/**
 * The work of a busy server, for any gzip implementation. It imports nothing of ours, since the
 * memory benchmark runs it in a bare Node process.
 */
import type { Transform } from 'node:stream';
import { setImmediate } from 'node:timers/promises';

export const AT_ONCE = 50;
/** Each of the connections serves this many bodies, one after another. */
const ROUNDS = 4;
export const BODY_LENGTHS = [4000, 60_000];
export const WRITE_COUNTS = [1, 4];
export const CALL_LENGTH = 3_500_000;
/** What `serveAll` sends through streams, in each direction. */
export const STREAMED_BYTES =
  AT_ONCE * ROUNDS * WRITE_COUNTS.length * BODY_LENGTHS.reduce((a, b) => a + b);

export interface Gzip {
  createEncodeStream(): Transform;
  createDecodeStream(): Transform;
  encodeAsync(bytes: Uint8Array): Promise<Uint8Array>;
}

/** `count` slices of `length` bytes, spread evenly over `source`. */
export function slicesOf(
  source: Uint8Array,
  length: number,
  count = AT_ONCE * ROUNDS,
): Uint8Array[] {
  return Array.from({ length: count }, (_, i) => {
    const start = Math.floor(((source.length - length) * i) / count);
    return source.subarray(start, start + length);
  });
}

/** Writes `body` in `writes` parts, with a turn of the event loop before each, so that all streams are open at once. */
async function send(stream: Transform, body: Uint8Array, writes: number): Promise<Buffer[]> {
  const pieces: Buffer[] = [];
  const ended = new Promise((resolve, reject) => stream.on('end', resolve).on('error', reject));
  stream.on('data', (piece: Buffer) => pieces.push(piece));
  const size = Math.ceil(body.length / writes);
  for (let at = 0; at < body.length; at += size) {
    await setImmediate();
    stream.write(body.subarray(at, at + size));
  }
  stream.end();
  await ended;
  return pieces;
}

/** Sends each body through a stream of its own, and returns the pieces of each one's output. */
export async function serve(
  open: () => Transform,
  bodies: Uint8Array[],
  writes: number,
): Promise<Buffer[][]> {
  const outputs: Buffer[][] = [];
  async function connection(first: number): Promise<void> {
    for (let i = first; i < bodies.length; i += AT_ONCE) {
      outputs[i] = await send(open(), bodies[i], writes);
    }
  }
  await Promise.all(Array.from({ length: AT_ONCE }, (_, first) => connection(first)));
  return outputs;
}

/** All three kinds of work in turn, keeping no output. Returns the bytes that the decoding streams gave. */
export async function serveAll(gzip: Gzip, source: Uint8Array): Promise<number> {
  let decoded = 0;
  for (const length of BODY_LENGTHS) {
    for (const writes of WRITE_COUNTS) {
      const encoded = await serve(gzip.createEncodeStream, slicesOf(source, length), writes);
      const files = encoded.map((pieces) => Buffer.concat(pieces));
      for (const piece of (await serve(gzip.createDecodeStream, files, writes)).flat()) {
        decoded += piece.length;
      }
    }
  }
  const calls = slicesOf(source, CALL_LENGTH, AT_ONCE);
  await Promise.all(calls.map(async (bytes) => void (await gzip.encodeAsync(bytes))));
  return decoded;
}
