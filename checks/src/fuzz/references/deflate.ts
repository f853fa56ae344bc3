/** Raw DEFLATE, zlib and gzip, against node:zlib. */
import * as node from 'node:zlib';
import { collect } from '@dopql/catalog';
import { through, type Chunks } from '@dopql/catalog/chunks';
import {
  adler32,
  auto,
  crc32,
  createDecoder,
  decode,
  decodePrefix,
  decodeStream,
  gzip,
  zlib,
} from '@dopql/deflate';
import { concatBytes } from '@dopql/internal';
import { proseBytes } from '@dopql/internal/samples';
import type { Comparison, KnownDifference, Verdict } from '../compared.js';
import { decodeInPieces, encodeWithFlushes } from './deflate-pieces.js';

const { Z_FIXED, Z_HUFFMAN_ONLY, Z_RLE, Z_SYNC_FLUSH } = node.constants;
const dictionary = proseBytes(300, 2);

/** A gzip header with every optional field but its own CRC, which would hide damage to the others. */
const FULL_HEADER = Buffer.from('1f8b081c01020304000304004243000061006200', 'hex');

function verdictOf(read: () => Uint8Array): Verdict {
  try {
    return { bytes: read() };
  } catch (error) {
    return { refusal: (error as Error).message };
  }
}

/** What node:zlib makes of the raw stream at the start of `input`, and where that ends. */
function nodePrefix(input: Uint8Array): { data: Uint8Array; bytesRead: number } {
  const { buffer, engine } = node.inflateRawSync(input, { info: true }) as unknown as {
    buffer: Uint8Array;
    engine: node.Zlib;
  };
  return { data: buffer, bytesRead: engine.bytesWritten };
}

const withCount = ({ data, bytesRead }: ReturnType<typeof nodePrefix>): Uint8Array =>
  concatBytes([data, Buffer.from(` ${bytesRead}`)]);

/** Blocks of every kind, with flushes between them. */
function mixedBlocks(sample: Uint8Array): Uint8Array {
  const kinds = [
    { strategy: Z_FIXED },
    { level: 0 },
    { strategy: Z_HUFFMAN_ONLY },
    { strategy: Z_RLE },
  ];
  const flushed = kinds.map((kind, i) =>
    node.deflateRawSync(sample.subarray(0, 20 + 90 * i), { ...kind, finishFlush: Z_SYNC_FLUSH }),
  );
  return concatBytes([...flushed, node.deflateRawSync(sample, { memLevel: 1 })]);
}

/** Gives the stream after a header of `start` bytes the trailer that it needs, so that damage gets past that. */
function withTrailer(start: number, trailerOf: (data: Uint8Array) => Uint8Array) {
  return (input: Uint8Array): Uint8Array => {
    try {
      const { data, bytesRead } = nodePrefix(input.subarray(start));
      return concatBytes([input.subarray(0, start + bytesRead), trailerOf(data)]);
    } catch {
      return input;
    }
  };
}

const littleEndian = (...words: number[]): Uint8Array =>
  new Uint8Array(Uint32Array.from(words).buffer);

function members(sample: Uint8Array): Uint8Array {
  const checked = Buffer.from('1f8b0802000000000003', 'hex');
  return concatBytes([
    checked,
    littleEndian(crc32(checked)).subarray(0, 2),
    node.gzipSync('').subarray(10),
    node.gzipSync(sample.subarray(0, 9)),
    FULL_HEADER,
    node.gzipSync(sample).subarray(10),
    new Uint8Array(sample.length % 3),
  ]);
}

async function* inChunks(input: Uint8Array): Chunks {
  const size = 1 + (input.length >> (input.length % 6));
  for (let at = 0; at < input.length; at += size) yield input.subarray(at, at + size);
}

const isSame = (a: Verdict, b: Verdict): boolean =>
  a.bytes !== undefined && b.bytes !== undefined && Buffer.compare(a.bytes, b.bytes) === 0;

const TRAILING_BYTES: KnownDifference = {
  row: 'Bytes after a gzip member, not starting with',
  matches({ input, ours }) {
    let end = input.length;
    verdictOf(() => gzip.decode(input, { onTrailingData: (offset) => (end = offset) }));
    const isOther = input[end] !== 0 && !(input[end] === 0x1f && input[end + 1] === 0x8b);
    return (
      isOther &&
      isSame(
        ours,
        verdictOf(() => node.gunzipSync(input.subarray(0, end))),
      )
    );
  },
};

const SMALL_WINDOW: KnownDifference = {
  row: 'A match that reaches past the window that a zlib header states',
  matches: ({ input, ours, theirs }) =>
    theirs.refusal === 'invalid distance too far back' &&
    isSame(
      ours,
      verdictOf(() => node.inflateSync(input, { windowBits: 15, dictionary })),
    ),
};

/** node:zlib's `unzip` knows gzip and zlib. What it finds to be neither is tried as raw data. */
function nodeAuto(input: Uint8Array): Verdict {
  const wrapped = verdictOf(() => node.unzipSync(input, { windowBits: 15 }));
  const isWrapped =
    (input[0] === 0x1f && input[1] === 0x8b) || !NO_HEADER.test(wrapped.refusal ?? '');
  return isWrapped ? wrapped : verdictOf(() => node.inflateRawSync(input));
}

const NO_HEADER = /incorrect header check|unknown compression method|invalid window size/;

const repairAdler = withTrailer(2, (data) => littleEndian(adler32(data)).reverse());

/** An input whose trailer is cut off stays so. */
const withRightAdler = (input: Uint8Array): Uint8Array =>
  repairAdler(input).subarray(0, input.length);

const raw = {
  package: 'deflate',
  write: (sample) => node.deflateRawSync(sample),
  ours: (input) => decode(input),
  theirs: (input) => verdictOf(() => node.inflateRawSync(input)),
  known: [],
} satisfies Comparison;

const gz = {
  ...raw,
  write: members,
  ours: (input) => gzip.decode(input),
  theirs: (input) => verdictOf(() => node.gunzipSync(input)),
  known: [TRAILING_BYTES],
} satisfies Comparison;

export const COMPARISONS: Record<string, Comparison> = {
  deflate: raw,
  'deflate.prefix': {
    ...raw,
    write: mixedBlocks,
    ours: (input) => withCount(decodePrefix(input)),
    theirs: (input) => verdictOf(() => withCount(nodePrefix(input))),
  },
  'deflate.truncated': {
    ...raw,
    write: (sample) => node.deflateRawSync(sample, { dictionary, finishFlush: Z_SYNC_FLUSH }),
    ours: (input) => decode(input, { dictionary, allowTruncated: true }),
    theirs: (input) =>
      verdictOf(() => node.inflateRawSync(input, { dictionary, finishFlush: Z_SYNC_FLUSH })),
  },
  'deflate.stream': {
    ...raw,
    write: mixedBlocks,
    ours: (input) => collect(through(inChunks(input), decodeStream())),
  },
  zlib: {
    ...raw,
    write: (sample) => node.deflateSync(sample, sample.length % 2 ? { dictionary } : {}),
    repair: repairAdler,
    ours: (input) => zlib.decode(input, { dictionary }),
    theirs: (input) => verdictOf(() => node.inflateSync(input, { dictionary })),
    known: [SMALL_WINDOW],
  },
  gzip: {
    ...gz,
    write: (sample) => concatBytes([FULL_HEADER, node.gzipSync(sample).subarray(10)]),
    repair: withTrailer(FULL_HEADER.length, (data) => littleEndian(crc32(data), data.length)),
  },
  'gzip.members': gz,
  'deflate.decoder': {
    ...raw,
    write: mixedBlocks,
    ours: (input) => withCount(decodeInPieces(createDecoder(), input)),
    theirs: (input) => verdictOf(() => withCount(nodePrefix(input))),
  },
  'zlib.decoder': {
    ...raw,
    write: (sample) => node.deflateSync(sample),
    // zlib has no such option, so it is given the right checksum instead.
    ours: (input) => decodeInPieces(zlib.createDecoder({ ignoreChecksum: true }), input).data,
    theirs: (input) => verdictOf(() => node.inflateSync(withRightAdler(input), { windowBits: 15 })),
  },
  'gzip.decoder': { ...gz, ours: (input) => decodeInPieces(gzip.createDecoder(), input).data },
  'deflate.auto': {
    ...gz,
    write: (sample) => [node.gzipSync, node.deflateSync, mixedBlocks][sample.length % 3](sample),
    ours: (input) => decodeInPieces(auto.createDecoder({ onTrailingData() {} }), input).data,
    theirs: nodeAuto,
  },
  // The mutant is the text to encode, and zlib must read it back.
  'deflate.flush': {
    ...raw,
    write: (sample) => sample,
    ours: encodeWithFlushes,
    theirs: (input) => ({ bytes: input }),
  },
};
