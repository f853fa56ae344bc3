/** Drives the synchronous DEFLATE coders at random cuts and flushes. The input seeds every choice. */
import * as node from 'node:zlib';
import * as deflate from '@dopql/deflate';
import { concatBytes, type DecodedPrefix } from '@dopql/internal';
import { proseBytes } from '@dopql/internal/samples';

/** Gives a whole number below its argument. */
type Choose = (count: number) => number;

const OTHER_TEXT = proseBytes(200, 3);
const OTHER_DATA = node.deflateRawSync(OTHER_TEXT).subarray(0, -3);
/** More than the instances that streams share. */
const CROWD = 5;

function chooserFor(input: Uint8Array): Choose {
  let state = deflate.crc32(input);
  return (count) => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return Math.floor((state / 2 ** 32) * count);
  };
}

function* randomChunks(input: Uint8Array, choose: Choose): Generator<Uint8Array> {
  for (let at = 0; at < input.length;) {
    yield input.subarray(at, (at += choose(3 + (input.length >> choose(8)))));
  }
}

/** Decodes `input` in chunks. Between some of them, other decoders take this one's instance. */
export function decodeInPieces(decoder: deflate.Decoder, input: Uint8Array): DecodedPrefix {
  const choose = chooserFor(input);
  const pieces = [];
  for (const chunk of randomChunks(input, choose)) {
    pieces.push(decoder.push(chunk));
    if (choose(3) > 0) continue;
    for (let i = 0; i < CROWD; i++) deflate.createDecoder().push(OTHER_DATA);
  }
  return { data: concatBytes([...pieces, decoder.finish()]), bytesRead: decoder.bytesRead };
}

const FORMATS = [
  [deflate, node.inflateRawSync],
  [deflate.zlib, node.inflateSync],
  [deflate.gzip, node.gunzipSync],
] as const;

/**
 * Encodes `input` with flushes, and returns what node:zlib reads. Throws if zlib cannot read all the
 * input so far at a flush, or if the bytes depend on losing an instance.
 */
export function encodeWithFlushes(input: Uint8Array): Uint8Array {
  const choose = chooserFor(input);
  const [format, inflate] = FORMATS[choose(FORMATS.length)];
  const options = { level: choose(11), windowBits: 9 + choose(7) };
  // With so small an output buffer, zlib refuses a match from beyond the window.
  const reading = { windowBits: options.windowBits, chunkSize: 64 };
  const chunks = [...randomChunks(input, choose)];
  const flushes = chunks.map(() => [undefined, {}, {}, { reset: true }][choose(4)]);
  const checked = choose(chunks.length);

  const [alone, crowded] = [false, true].map((isCrowded) => {
    const encoder = format.createEncoder(options);
    const pieces: Uint8Array[] = [];
    chunks.forEach((chunk, i) => {
      pieces.push(encoder.push(chunk));
      if (!flushes[i]) return;
      pieces.push(encoder.flush(flushes[i]));
      if (isCrowded && choose(2) === 0) crowdOutEncoders();
      if (isCrowded || i !== checked) return;
      const finishFlush = node.constants.Z_SYNC_FLUSH;
      const soFar = inflate(concatBytes(pieces), { ...reading, finishFlush });
      if (!soFar.equals(concatBytes(chunks.slice(0, i + 1)))) throw new Error('a flush lost input');
    });
    return Buffer.concat([...pieces, encoder.finish()]);
  });
  if (!alone.equals(crowded)) throw new Error('the bytes depend on losing an instance');
  return inflate(alone, reading);
}

function crowdOutEncoders(): void {
  const others = Array.from({ length: CROWD }, () => deflate.createEncoder());
  for (const other of others) {
    other.push(OTHER_TEXT);
    other.flush();
  }
  for (const other of others) other.finish();
}
