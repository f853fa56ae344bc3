/** Reads a WAV file's `fmt ` chunk, and turns its samples into FLAC's. */
import { CodecError } from '@dopql/internal';
import type { FrameFormat } from '../audio.js';

const PCM = 1;
const EXTENSIBLE = 0xfffe;
/** An extensible chunk names its encoding by a GUID: the usual tag, then these bytes. */
const GUID_ENDS = [
  '0,0,0,0,16,0,128,0,0,170,0,56,155,113',
  // Ambisonic B-format
  '0,0,33,7,211,17,134,68,200,193,202,0,0,0',
];
const ENCODINGS: Record<number, string> = {
  2: 'ADPCM',
  3: 'floating-point',
  6: 'A-law',
  7: 'µ-law',
  0x11: 'IMA ADPCM',
  0x31: 'GSM',
  0x55: 'MP3',
};

export interface WavFormat extends FrameFormat {
  /** The bytes of a sample, whose `bitsPerSample` bits are the highest. */
  width: number;
  /** The speakers, if the chunk gives them. */
  channelMask: number | undefined;
}

/** The error for a WAV file that may be valid, but that FLAC cannot give back exactly. */
export function unsupported(message: string, offset: number): CodecError {
  return new CodecError('UNSUPPORTED_FORMAT', message, { offset });
}

export function damaged(what: string, offset: number): CodecError {
  return new CodecError('INVALID_DATA', `invalid WAV file: ${what}, at offset ${offset}`, {
    offset,
  });
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Reads the body of the chunk, which starts at `offset` in its file. */
export function readFormat(body: Uint8Array, offset: number): WavFormat {
  const view = viewOf(body);
  const field = (at: number): number => view.getUint16(at, true);
  const isExtensible = body.length >= 2 && field(0) === EXTENSIBLE;
  if (body.length < (isExtensible ? 40 : 16)) throw damaged('the fmt chunk is too short', offset);
  const refuse = (what: string): CodecError =>
    unsupported(`FLAC cannot hold this WAV file, which has ${what}`, offset);

  if (isExtensible && !GUID_ENDS.includes(body.subarray(26, 40).join())) {
    throw refuse('samples in an unknown encoding');
  }
  const tag = field(isExtensible ? 24 : 0);
  if (tag !== PCM) {
    throw refuse(`${ENCODINGS[tag] ?? `format 0x${tag.toString(16)}`} samples, not integer PCM`);
  }
  const channelCount = field(2);
  const sampleRate = view.getUint32(4, true);
  const width = Math.ceil(field(14) / 8);
  const bitsPerSample = (isExtensible && field(18)) || field(14);
  if (width > 4 || bitsPerSample < 4) {
    throw refuse(`${width > 4 ? field(14) : bitsPerSample}-bit samples, not 4 to 32 bits`);
  }
  if (channelCount < 1 || channelCount > 8) throw refuse(`${channelCount} channels, not 1 to 8`);
  if (sampleRate < 1 || sampleRate >= 2 ** 20) {
    throw refuse(`a sample rate of ${sampleRate} Hz, not 1 to ${2 ** 20 - 1}`);
  }
  // Programs disagree on where a sample lies in a block with room to spare.
  if (field(12) !== channelCount * width || bitsPerSample > 8 * width) {
    const layout = `${channelCount} × ${bitsPerSample} bits`;
    throw damaged(`blocks of ${field(12)} bytes do not match samples of ${layout}`, offset);
  }
  const channelMask = isExtensible ? view.getUint32(20, true) : undefined;
  return { sampleRate, bitsPerSample, channelCount, width, channelMask };
}

/**
 * Makes WAV samples signed and right-aligned, in place, and returns how many bytes they then take.
 * `offset` is where they start in the file.
 */
export function toFlacSamples(bytes: Uint8Array, format: WavFormat, offset: number): number {
  const { width, bitsPerSample } = format;
  if (width === 1) for (let i = 0; i < bytes.length; i++) bytes[i] ^= 0x80;
  if (bitsPerSample === 8 * width) return bytes.length;
  let to = 0;
  for (let from = 0; from < bytes.length; from += width) {
    let sample = 0;
    for (let i = 0; i < width; i++) sample = (sample >>> 8) | (bytes[from + i] << 24);
    if (sample << bitsPerSample !== 0) {
      const message = `the WAV file declares ${bitsPerSample}-bit samples, but the one at offset ${offset + from} has more bits, which FLAC would lose`;
      throw unsupported(message, offset + from);
    }
    for (let bit = 32 - bitsPerSample; bit < 32; bit += 8) bytes[to++] = sample >> bit;
  }
  return to;
}
