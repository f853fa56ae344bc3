/** The formats' names, apart from their code, so that help text loads no codec. */

/** What each format is. A name, once released, keeps its meaning. */
export const FORMAT_SUMMARIES = {
  bz2: 'bzip2',
  gz: 'gzip',
  zlib: 'DEFLATE with the header and checksum of zlib',
  deflate: 'DEFLATE, raw',
  Z: 'Unix compress',
  flac: 'lossless audio, from a WAV file',
  dopqlz: 'a packed diropql program, as printable text',
  ppm: 'prediction by partial matching',
  arithmetic: 'adaptive order-0 range coding',
  'static-range': 'static order-0 range coding',
  huffman: 'static Huffman codes',
  'extended-huffman': 'Huffman codes for blocks of bytes',
  'shannon-fano': 'Shannon-Fano codes',
  fgk: 'adaptive Huffman, by Faller, Gallager and Knuth',
  vitter: 'adaptive Huffman, by Vitter',
  lz77: 'LZ77 triples',
  lz78: 'LZ78, packed',
  'lz78-text': 'LZ78, as text',
  lzw: 'plain LZW',
  'gif-lzw': "GIF's LZW, raw",
  'tiff-lzw': "TIFF's LZW, raw",
  'pdf-lzw': "PDF's LZWDecode, raw",
  packbits: "TIFF's PackBits, raw",
  'pdf-rle': "PDF's RunLengthDecode, raw",
  'byte-runs': 'runs of bytes',
  'pixel-runs': 'runs of RGB pixels',
  'bit-runs': 'runs of bits',
  'text-runs': 'runs as count and symbol, in text',
  'zero-runs': 'runs of zeros',
  delta: 'differences of bytes; a transform only',
  mtf: 'move-to-front; a transform only',
  bwt: 'the Burrows-Wheeler transform; a transform only',
};

/** What `--format` takes. */
export type FormatName = keyof typeof FORMAT_SUMMARIES;

/** In the order in which they are listed to users. */
export const FORMAT_NAMES = Object.keys(FORMAT_SUMMARIES) as FormatName[];

/** The formats that take any bytes. */
export const GENERAL_FORMATS = FORMAT_NAMES.filter((name) => name !== 'flac');

/** The formats that are worth trying on a file that starts with `bytes`. */
export function formatsFor(bytes: Uint8Array): FormatName[] {
  const isWav = /^(RIFF|RF64|BW64).{4}WAVE/s.test(String.fromCharCode(...bytes.subarray(0, 12)));
  return isWav ? FORMAT_NAMES : GENERAL_FORMATS;
}

/** The lowest and the highest level of each format that has levels. */
export const LEVELS: Partial<Record<FormatName, [lowest: number, highest: number]>> = {
  bz2: [1, 9],
  gz: [0, 10],
  zlib: [0, 10],
  deflate: [0, 10],
  flac: [0, 8],
};
