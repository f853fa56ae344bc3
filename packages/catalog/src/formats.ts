/** The codec behind each format's name, and how its files are told apart. */
import * as arithmetic from '@dopql/arithmetic';
import * as bwt from '@dopql/bwt';
import * as bzip2 from '@dopql/bzip2';
import * as container from '@dopql/container';
import * as deflate from '@dopql/deflate';
import * as delta from '@dopql/delta';
import { fromWav, toWav, toWavStream } from '@dopql/flac';
import * as huffman from '@dopql/huffman';
import {
  ByteReader,
  ByteWriter,
  encodeUtf8,
  type OutputLimitOptions,
  type ProgressOptions,
  type StreamOptions,
  type TruncationOptions,
} from '@dopql/internal';
import * as lz from '@dopql/lz';
import * as mtf from '@dopql/mtf';
import * as rle from '@dopql/rle';
import type { FormatName } from './names.js';

/** What only bzip2, FLAC and the DEFLATE formats use. */
export interface Tuning {
  level?: number;
  workers?: number;
  onTrailingData?: (offset: number) => void;
}

/** What a file may make its reader take. */
export interface Limits extends OutputLimitOptions {
  /** The largest model that a PPM file may ask for. */
  maxMemory?: number;
}

/** The streams are used where a codec has them. */
export interface Codec {
  encode(bytes: Uint8Array): Uint8Array;
  decode(bytes: Uint8Array, options: Limits & TruncationOptions & ProgressOptions): Uint8Array;
  encodeStream?(options: Tuning & StreamOptions): TransformStream<Uint8Array, Uint8Array>;
  decodeStream?(
    options: Tuning & StreamOptions & TruncationOptions & { ignoreChecksum?: boolean },
  ): TransformStream<Uint8Array, Uint8Array>;
}

/** A format with neither `frame` nor `magic` is raw: nothing in a file tells it for certain. */
export interface Format {
  codec: Codec;
  /** Its number in our frame. A number, once released, keeps its meaning. */
  frame?: number;
  /** What is written and read without the frame, where that is not `codec`. */
  bare?: Codec;
  /** How an outside format's files start, a character for each byte. */
  magic?: string;
}

const dopqlz: Codec = {
  encode: (bytes) => encodeUtf8(container.encode(bytes)),
  decode: container.decode,
};

const lz78Text: Codec = {
  encode: (bytes) => lz.lz78.encode(bytes, { form: 'text' }),
  decode: lz.lz78.decode,
};

const bareLz78: Codec = {
  encode: (bytes) => lz.lz78.encode(bytes, { form: 'bare' }),
  decode: (bytes, options) => lz.lz78.decode(bytes, { ...options, form: 'bare' }),
};

/** Books put the count first or last, and the first byte tells which. */
const eitherTextRuns: Codec = {
  encode: rle.textRuns.encode,
  decode(bytes, options) {
    const symbolFirst = !/\d/.test(String.fromCharCode(bytes[0]));
    return rle.textRuns.decode(bytes, { ...options, symbolFirst });
  },
};

/** The index as a varint, then the last column. */
const indexedBwt: Codec = {
  encode(bytes) {
    const { data, index } = bwt.encode(bytes);
    const writer = new ByteWriter();
    writer.writeVarint(index);
    writer.writeBytes(data);
    return writer.take();
  },
  decode(bytes) {
    const reader = new ByteReader(bytes);
    const index = reader.readVarint('the BWT index');
    return bwt.decode({ data: bytes.subarray(reader.offset), index });
  },
};

/** Every format, by name. */
export const FORMATS: Record<FormatName, Format> = {
  bz2: { codec: bzip2, magic: 'BZh' },
  gz: { codec: deflate.gzip, magic: '\x1f\x8b' },
  zlib: { codec: deflate.zlib },
  deflate: {
    codec: {
      encode: deflate.encode,
      decode: deflate.decode,
      encodeStream: deflate.encodeStream,
      decodeStream: deflate.decodeStream,
    },
  },
  Z: {
    codec: { ...lz.unixCompress, encodeStream: () => lz.unixCompress.encodeStream() },
    magic: '\x1f\x9d',
  },
  // Whole, because a stream could not complete the header.
  flac: { codec: { encode: fromWav, decode: toWav, decodeStream: toWavStream }, magic: 'fLaC' },
  dopqlz: { codec: dopqlz, magic: 'DIROPQLZ' },
  huffman: { codec: huffman, frame: 1 },
  'extended-huffman': { codec: huffman.extended, frame: 2 },
  'shannon-fano': { codec: huffman.shannonFano, frame: 3 },
  fgk: { codec: huffman.fgk, frame: 4 },
  vitter: { codec: huffman.vitter, frame: 5 },
  arithmetic: { codec: arithmetic, frame: 6 },
  'static-range': { codec: arithmetic.staticRange, frame: 7 },
  ppm: { codec: arithmetic.ppm, frame: 8 },
  lz77: { codec: lz.lz77, frame: 9 },
  lz78: { codec: lz.lz78, bare: bareLz78, frame: 10 },
  'lz78-text': { codec: lz78Text, frame: 11 },
  lzw: { codec: lz.lzw, frame: 12 },
  'byte-runs': { codec: rle.byteRuns, frame: 13 },
  'pixel-runs': { codec: rle.pixelRuns, frame: 14 },
  'bit-runs': { codec: rle.bitRuns, frame: 15 },
  'text-runs': { codec: rle.textRuns, bare: eitherTextRuns, frame: 16 },
  'zero-runs': { codec: rle.zeroRuns, frame: 17 },
  delta: { codec: { encode: delta.encode, decode: (bytes) => delta.decode(bytes) }, frame: 18 },
  mtf: { codec: { encode: mtf.encode, decode: (bytes) => mtf.decode(bytes) }, frame: 19 },
  bwt: { codec: indexedBwt, frame: 20 },
  'gif-lzw': { codec: lz.gifLzw },
  'tiff-lzw': { codec: lz.tiffLzw },
  'pdf-lzw': { codec: lz.pdfLzw },
  packbits: { codec: rle.packBits },
  'pdf-rle': { codec: rle.pdfRunLength },
};

/** Whether a file of `format` has a checksum. Without one, damage may give wrong data and no error. */
export function hasChecksum(format: FormatName): boolean {
  return FORMATS[format].frame !== undefined || ['bz2', 'gz', 'zlib', 'flac'].includes(format);
}
