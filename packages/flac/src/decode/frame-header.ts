/** Reads a frame's header (section 9.1 of RFC 9639), and searches for one. */
import type { AudioFormat, FrameFormat } from '../audio.js';
import { DEPTHS, SAMPLE_RATES } from '../format.js';

const RESERVED_DEPTH = 3;
/** The units of a rate that follows the header, for the codes 12 to 14. */
const RATE_UNITS = [1000, 1, 10];
const LAST_MODE = 10;
const MAX_BLOCK_SIZE = 65_535;

/** Why no frame could be read. The first four are the statuses of decode.kernel.ts. */
export const CUT_OFF = -1;
export const BAD_SUBFRAME = -2;
export const BAD_CRC = -3;
export const OUT_OF_RANGE = -4;
export const NO_FRAME = -5;
export const BAD_HEADER = -6;
export const TOO_LONG = -7;
export type Fault = number;

export interface FrameHeader extends FrameFormat {
  /** Samples in each channel. */
  blockSize: number;
  /** The code for the channels and their stereo mode. */
  mode: number;
  /** That of the frame, or of its first sample if the block size is variable. */
  number: number;
  isVariable: boolean;
  /** Where the subframes start. */
  body: number;
}

/** Reads the header at `start`. A frame may leave its rate and depth to the file's `format`. */
export function readFrameHeader(
  bytes: Uint8Array,
  start: number,
  format?: AudioFormat,
): FrameHeader | Fault {
  if (start >= bytes.length) return CUT_OFF;
  if (bytes[start] !== 0xff || (bytes[start + 1] ?? 0xf8) >> 1 !== 0x7c) return NO_FRAME;
  const sizeCode = bytes[start + 2] >> 4;
  const rateCode = bytes[start + 2] & 15;
  const mode = bytes[start + 3] >> 4;
  const depthCode = (bytes[start + 3] >> 1) & 7;

  // The number is coded as in UTF-8, but with up to 7 bytes.
  let at = start + 4;
  const ones = Math.clz32(~bytes[at] << 24);
  let number = bytes[at++] & (0x7f >> ones);
  let isValid = ones !== 1 && ones < 8;
  for (let i = 1; i < Math.min(ones, 7); i++, at++) {
    isValid &&= bytes[at] >> 6 === 2;
    number = 64 * number + (bytes[at] & 63);
  }

  let blockSize = sizeCode === 1 ? 192 : (sizeCode < 6 ? 144 : 1) << sizeCode;
  if (sizeCode === 6) blockSize = bytes[at++] + 1;
  if (sizeCode === 7) blockSize = 256 * bytes[at++] + bytes[at++] + 1;
  let sampleRate = rateCode ? SAMPLE_RATES[rateCode] : format?.sampleRate;
  if (rateCode >= 12 && rateCode < 15) {
    sampleRate =
      RATE_UNITS[rateCode - 12] * ((rateCode > 12 ? 256 * bytes[at++] : 0) + bytes[at++]);
  }
  const bitsPerSample = DEPTHS[depthCode] || format?.bitsPerSample;

  if (at >= bytes.length) return CUT_OFF;
  const isReserved =
    !sizeCode || mode > LAST_MODE || depthCode === RESERVED_DEPTH || bytes[start + 3] & 1;
  isValid &&= !isReserved && blockSize <= MAX_BLOCK_SIZE && crc8(bytes, start, at) === bytes[at];
  if (!isValid || sampleRate === undefined || !bitsPerSample) return BAD_HEADER;
  const channelCount = mode < 8 ? mode + 1 : 2;
  const isVariable = bytes[start + 1] === 0xf9;
  return {
    sampleRate,
    bitsPerSample,
    channelCount,
    blockSize,
    mode,
    number,
    isVariable,
    body: at + 1,
  };
}

/** The first offset from `start` on where a header is valid or is cut off. Only the frame's CRC can confirm it. */
export function findFrameHeader(bytes: Uint8Array, start: number, format?: AudioFormat): number {
  for (let at = start; (at = bytes.indexOf(0xff, at)) >= 0; at++) {
    const header = readFrameHeader(bytes, at, format);
    if (header === CUT_OFF || typeof header === 'object') return at;
  }
  return bytes.length;
}

export function isSameFormat(a: FrameFormat, b: FrameFormat): boolean {
  return (
    a.sampleRate === b.sampleRate &&
    a.bitsPerSample === b.bitsPerSample &&
    a.channelCount === b.channelCount
  );
}

/** Whether no frame is missing between the two. Old encoders counted samples without saying so (appendix B.1). */
export function follows(last: FrameHeader, next: FrameHeader): boolean {
  const step = next.number - last.number;
  return (
    last.isVariable === next.isVariable &&
    (step === last.blockSize || (step === 1 && !next.isVariable))
  );
}

/** x^8 + x^2 + x + 1, as in assembly/crc.ts. A search needs it without a kernel. */
function crc8(bytes: Uint8Array, start: number, end: number): number {
  let crc = 0;
  for (let at = start; at < end; at++) {
    crc ^= bytes[at];
    for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ ((crc >> 7) * 0x107);
  }
  return crc;
}
