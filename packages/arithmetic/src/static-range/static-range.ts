/** Two-pass order-0 coding of bytes, specified in FORMAT.md. Each block carries its exact counts. */
import {
  asBytes,
  ByteReader,
  bytesToEncode,
  ByteWriter,
  CodecError,
  outputLimit,
  type BytesInput,
  type BytesOrString,
  type KernelInstance,
  type OutputLimitOptions,
} from '@dopql/internal';
import { decodeBlocks, readBlocks, VERSION, writeBlocks } from '../blocks/blocks.js';
import { type Exports, kernel } from '../generated/static.js';
import { decodeInKernel, encodeInKernel } from '../blocks/in-kernel.js';

/** Varints up to the last byte in use. A zero is followed by how many more zeros come after it. */
function writeCounts(output: ByteWriter, counts: Int32Array, length: number): void {
  for (let byte = 0, left = length; left > 0;) {
    const count = counts[byte++];
    output.writeVarint(count);
    left -= count;
    if (count > 0) continue;
    const runStart = byte;
    while (counts[byte] === 0) byte++;
    output.writeByte(byte - runStart);
  }
}

/** Returns `undefined` unless the counts of 256 bytes or fewer sum to `length`. */
function readCounts(reader: ByteReader, length: number): Int32Array | undefined {
  const counts = new Int32Array(256);
  let left = length;
  try {
    for (let byte = 0; byte < 256 && left > 0; byte++) {
      const count = reader.readVarint('a count');
      counts[byte] = count;
      left -= count;
      if (count === 0) byte += reader.readByte('a run of zero counts');
    }
  } catch (error) {
    // The block is all there, so a table that runs out of it is damaged, not cut off.
    if (!(error instanceof CodecError)) throw error;
  }
  return left === 0 ? counts : undefined;
}

function withCounts<Result>(
  counts: Int32Array,
  job: (instance: KernelInstance<Exports>) => Result,
): Result {
  return kernel.use(counts.byteLength, (instance) => {
    new Int32Array(instance.bytes.buffer, instance.base, 256).set(counts);
    instance.exports.setCounts(instance.base);
    return job(instance);
  });
}

function encodeBlock(block: Uint8Array): Uint8Array | undefined {
  const counts = new Int32Array(256);
  for (let i = 0; i < block.length; i++) counts[block[i]]++;
  const coded = withCounts(counts, (instance) => encodeInKernel(instance, block));
  if (!coded) return undefined;
  const output = new ByteWriter();
  writeCounts(output, counts, block.length);
  output.writeBytes(coded);
  return output.bytes.subarray(0, output.length);
}

function decodeBlock(payload: Uint8Array, length: number): Uint8Array<ArrayBuffer> | undefined {
  const reader = new ByteReader(payload);
  const counts = readCounts(reader, length);
  const coded = payload.subarray(reader.offset);
  return counts && withCounts(counts, (instance) => decodeInKernel(instance, coded, length));
}

/** Compresses bytes to their order-0 entropy, plus a table of their counts. */
function encode(input: BytesOrString): Uint8Array<ArrayBuffer> {
  const bytes = bytesToEncode(input);
  const output = new ByteWriter();
  output.writeByte(VERSION);
  return writeBlocks(output, bytes, encodeBlock);
}

/** Restores what `staticRange.encode` wrote. */
function decode(input: BytesInput, options: OutputLimitOptions = {}): Uint8Array<ArrayBuffer> {
  const bytes = asBytes(input);
  const limit = outputLimit(options);
  const reader = new ByteReader(bytes);
  reader.expectVersion(VERSION, 'static range-coded');
  return decodeBlocks(readBlocks(reader, limit), decodeBlock);
}

/** The range coder on a static model of the input's own byte counts. */
export const staticRange = { encode, decode };
