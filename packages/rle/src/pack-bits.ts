/**
 * PackBits (TIFF 6.0, section 9) and RunLengthDecode (ISO 32000-1, 7.4.5). A header n below 128
 * precedes n + 1 literal bytes, and one above 128 a byte to repeat 257 - n times. The two differ
 * only in 128: PackBits skips it, and in PDF it ends the data.
 */
import {
  allocateBytes,
  allowsTruncation,
  asBytes,
  bytesToEncode,
  checkInteger,
  checkOptions,
  missingEnd,
  outputLimit,
  readLimit,
  refuseOption,
  type BytesInput,
  type BytesOrString,
  type DecodedPrefix,
  type OutputLimitOptions,
  type TruncationOptions,
} from '@dopql/internal';
import { copyBytes, fillRun, measureThenFill, runLength } from './runs.js';

const MAX_PACKET = 128;
const SPECIAL = 128;

/** Options of `packBits.encode`. */
export interface PackBitsEncodeOptions {
  /** Bytes in a row. TIFF forbids a packet that crosses rows. By default there is one row. */
  rowLength?: number;
}

/** Options of `pdfRunLength`'s decoders. */
export interface PdfRunLengthDecodeOptions extends OutputLimitOptions, TruncationOptions {}

/** Options of PackBits' decoders. */
export interface PackBitsDecodeOptions extends OutputLimitOptions, TruncationOptions {
  /**
   * Stop after exactly this many bytes of output, and drop the rest of a packet that runs past
   * them. By default, the input's end is the end.
   */
  outputLength?: number;
}

/** Where literals from `start` on should end: a pair costs the same inside them, so only at a triple. */
function literalEnd(bytes: Uint8Array, start: number, rowEnd: number): number {
  const limit = Math.min(start + MAX_PACKET, rowEnd);
  for (let at = start + 1; at < limit; at++) {
    if (bytes[at] === bytes[at + 1] && at + 2 < rowEnd && bytes[at] === bytes[at + 2]) return at;
  }
  return limit;
}

function encodePackets(
  input: BytesOrString,
  rowLength: number,
  endMark: boolean,
): Uint8Array<ArrayBuffer> {
  const bytes = bytesToEncode(input);
  // A repeat saves the header of the literals before it, so only full or last packets add a byte.
  const headers = Math.ceil(bytes.length / MAX_PACKET) + Math.ceil(bytes.length / rowLength);
  const packets = allocateBytes(bytes.length + headers + 1);
  let length = 0;
  for (let at = 0; at < bytes.length;) {
    const rowEnd = Math.min(at + rowLength, bytes.length);
    while (at < rowEnd) {
      let count = runLength(bytes, at, Math.min(at + MAX_PACKET, rowEnd));
      if (count > 1) {
        packets[length++] = 257 - count;
        packets[length++] = bytes[at];
      } else {
        count = literalEnd(bytes, at, rowEnd) - at;
        packets[length++] = count - 1;
        copyBytes(packets, length, bytes, at, count);
        length += count;
      }
      at += count;
    }
  }
  if (endMark) packets[length++] = SPECIAL;
  return packets.slice(0, length);
}

/** Decodes up to the end mark, a given output length, or the end of the input. */
function decodePackets(
  input: BytesInput,
  end: 'mark' | number,
  options: OutputLimitOptions & TruncationOptions,
): DecodedPrefix {
  const packets = asBytes(input);
  const limit = outputLimit(options);
  const allowTruncated = allowsTruncation(options);
  const wanted = end === 'mark' ? Infinity : end;
  let offset = 0;
  const data = measureThenFill(limit, (output) => {
    let length = 0;
    for (offset = 0; length < wanted;) {
      if (offset === packets.length) {
        if (end === Infinity || allowTruncated) break;
        throw missingEnd('the packets', offset);
      }
      const header = packets[offset++];
      if (header === SPECIAL) {
        if (end === 'mark') break;
        continue;
      }
      const isLiteral = header < SPECIAL;
      let count = isLiteral ? header + 1 : 257 - header;
      let next = offset + (isLiteral ? count : 1);
      if (next > packets.length) {
        next = packets.length;
        count = next - offset;
        if (length + count < wanted && !allowTruncated) throw missingEnd('a packet', next);
      }
      if (length + count > wanted) count = wanted - length;
      if (output && isLiteral) copyBytes(output, length, packets, offset, count);
      else if (output) fillRun(output, length, count, packets[offset]);
      length += count;
      offset = next;
    }
    return length;
  });
  return { data, bytesRead: offset };
}

function decodePackBits(packets: BytesInput, options: PackBitsDecodeOptions = {}): DecodedPrefix {
  checkOptions(options);
  return decodePackets(packets, readLimit(options.outputLength, 'outputLength', Infinity), options);
}

function decodePdf(packets: BytesInput, options: PdfRunLengthDecodeOptions = {}): DecodedPrefix {
  const prefix = decodePackets(packets, 'mark', options);
  refuseOption(options, 'outputLength', 'take a subarray of the result', prefix.data.length);
  return prefix;
}

/**
 * TIFF's compression 32773.
 *
 * @example
 * ```js
 * import { packBits } from '@dopql/rle';
 *
 * console.log(packBits.encode(Uint8Array.of(7, 7, 7, 7, 1, 2)).join(' ')); // => 253 7 1 1 2
 * ```
 */
export const packBits = {
  encode(bytes: BytesOrString, options: PackBitsEncodeOptions = {}): Uint8Array<ArrayBuffer> {
    checkOptions(options);
    const { rowLength = Number.MAX_SAFE_INTEGER } = options;
    return encodePackets(
      bytes,
      checkInteger(rowLength, 'rowLength', 1, Number.MAX_SAFE_INTEGER),
      false,
    );
  },
  decode: (packets: BytesInput, options?: PackBitsDecodeOptions): Uint8Array<ArrayBuffer> =>
    decodePackBits(packets, options).data,
  decodePrefix: decodePackBits,
};

/**
 * PDF's RunLengthDecode filter. Whatever follows its end mark is left unread.
 *
 * @example
 * ```js
 * import { pdfRunLength } from '@dopql/rle';
 *
 * console.log(new TextDecoder().decode(pdfRunLength.decode(Uint8Array.of(254, 67, 128)))); // => CCC
 * ```
 */
export const pdfRunLength = {
  encode: (bytes: BytesOrString): Uint8Array<ArrayBuffer> => encodePackets(bytes, Infinity, true),
  decode: (packets: BytesInput, options?: PdfRunLengthDecodeOptions): Uint8Array<ArrayBuffer> =>
    decodePdf(packets, options).data,
  decodePrefix: decodePdf,
};
