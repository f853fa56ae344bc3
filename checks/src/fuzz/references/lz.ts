/** LZW beside gzip, giflib, ImageMagick, libtiff and qpdf. */
import { execFileSync } from 'node:child_process';
import { collect, fromBytes } from '@dopql/catalog';
import { through } from '@dopql/catalog/chunks';
import { concatBytes } from '@dopql/internal';
import { randomBytes } from '@dopql/internal/samples';
import { gifLzw, pdfLzw, tiffLzw, unixCompress } from '@dopql/lz';
import * as tools from '@dopql/internal/documents';
import { toolVerdict, type Comparison, type KnownDifference, type Verdict } from '../compared.js';

const refuses = ({ refusal }: Verdict, reason: RegExp): boolean => reason.test(refusal ?? '');
const gives = ({ bytes }: Verdict, expected: () => Uint8Array): boolean =>
  bytes !== undefined && Buffer.compare(bytes, expected()) === 0;

/** An image has at least one pixel, and the longest sample grows until it fills a 12-bit table. */
function pixelsOf(sample: Uint8Array): Uint8Array {
  if (sample.length > 4000) return concatBytes([sample, randomBytes(3000)]);
  return sample.length > 0 ? sample : Uint8Array.of(0);
}

const Z_DIFFERENCES: KnownDifference[] = [
  {
    row: 'No end code, or a `.Z` file cut',
    matches: ({ input, ours, theirs }) =>
      refuses(ours, /^TRUNCATED.* a \.Z code/) &&
      input.subarray(-2).some((byte) => byte !== 0) &&
      gives(theirs, () => unixCompress.decode(input, { allowTruncated: true })),
  },
  {
    row: '`.Z` with `maxBits` below 9',
    matches: ({ input, ours }) => refuses(ours, /widest code/) && (input[2] & 0x1f) < 9,
  },
  {
    row: '`.Z` that opens with a clear code',
    matches: ({ input, theirs }) =>
      refuses(theirs, /corrupt/) && input[2] >= 0x80 && input[3] === 0 && input[4] % 2 === 1,
  },
  {
    row: '`.Z` with the code 512',
    matches: ({ input, ours }) => refuses(ours, /code 512 /) && (input[2] & 0x1f) === 9,
  },
];

function unix(write: Comparison['write'], ours: Comparison['ours']): Comparison {
  // gzip exits with 2 after a warning, as for a reserved flag.
  const theirs = (input: Uint8Array): Verdict => toolVerdict(['gzip', '-d'], input, [0, 2]);
  return { package: 'lz', write, ours, theirs, known: Z_DIFFERENCES };
}

/** A second opinion on GIF image data: the first code that cannot stand where it does, if any. */
function firstFaultyCode([size, ...blocks]: Uint8Array): number | undefined {
  const bytes: number[] = [];
  while (blocks.length > 0) bytes.push(...blocks.splice(0, 1 + blocks[0]).slice(1));
  const clear = 1 << size;
  // The largest code that may come next. While it is the end code, the table is empty.
  let largest = clear + 1;
  for (let bit = 0; bit < 8 * bytes.length;) {
    const [low, middle = 0, high = 0] = bytes.slice(bit >> 3, (bit >> 3) + 3);
    const width = Math.min(largest.toString(2).length, 12);
    const code = ((low | (middle << 8) | (high << 16)) >> (bit & 7)) % (1 << width);
    if (code > largest || (code === largest && code === clear + 1)) return code;
    if (code === clear + 1) break;
    largest = code === clear ? clear + 1 : largest + 1;
    bit += width;
  }
  return undefined;
}

const GIF_DIFFERENCES: KnownDifference[] = [
  {
    row: 'A GIF code that is not in the table',
    matches({ input, ours }) {
      const code = firstFaultyCode(input);
      const isEndCode = code === (1 << input[0]) + 1;
      return refuses(ours, isEndCode ? /GIF codes end at/ : new RegExp(`GIF code ${code} `));
    },
  },
  {
    row: 'A GIF code size of 0 or 12',
    matches: ({ input, ours }) => refuses(ours, /code size/) && [0, 12].includes(input[0]),
  },
];

function gif(
  write: (pixels: Uint8Array) => Uint8Array,
  read: typeof tools.giflibDecode,
  differences: KnownDifference[],
): Comparison {
  return {
    package: 'lz',
    write: (sample) => write(pixelsOf(sample)),
    // The tools read a whole file, so the sub-blocks must end where the trailer starts.
    repair(input) {
      let end = 1;
      while (input[end] > 0) end += 1 + input[end];
      return new Uint8Array(end + 1).map((_, at) => input[at]);
    },
    ours: (input, sample) =>
      gifLzw.decode(input, { subBlocks: true, outputLength: pixelsOf(sample).length }),
    theirs: (input, sample) => tools.verdictOf(() => read(input, pixelsOf(sample).length)),
    known: [...GIF_DIFFERENCES, ...differences],
  };
}

function writeGif(pixels: Uint8Array): Uint8Array {
  const minCodeSize = pixels.length > 4000 ? 8 : 8 - (pixels.length % 7);
  const indices = pixels.map((byte) => byte % (1 << minCodeSize));
  return gifLzw.encode(indices, { minCodeSize, subBlocks: true, deferClear: true });
}

const stripOf = (sample: Uint8Array): tools.TiffImage => ({
  compression: 'lzw',
  width: pixelsOf(sample).length,
});

const tiff: Comparison = {
  package: 'lz',
  write(sample) {
    const pixels = pixelsOf(sample);
    if (pixels.length % 3 === 0) return tiffLzw.encode(pixels);
    // Old-style strips are packed as in GIF.
    if (pixels.length % 3 === 2) return gifLzw.encode(pixels);
    return tools.libtiffEncode(pixels, stripOf(sample));
  },
  ours: (input, sample) => tiffLzw.decode(input, { outputLength: stripOf(sample).width }),
  theirs: (input, sample) => tools.verdictOf(() => tools.libtiffDecode(input, stripOf(sample))),
  known: [
    {
      row: 'A TIFF strip with no opening clear code',
      matches: ({ input: [first, second], theirs }) =>
        refuses(theirs, /not yet in table/) && first < 0x80 && !(first === 0 && second % 2 === 1),
    },
  ],
};

function pdf(earlyChange: 0 | 1, write: (bytes: Uint8Array) => Uint8Array): Comparison {
  const parameters = { EarlyChange: earlyChange };
  return {
    package: 'lz',
    write: (sample) => write(pixelsOf(sample)),
    ours: (input) => pdfLzw.decode(input, { earlyChange }),
    theirs: (input) => tools.verdictOf(() => tools.qpdfDecode(input, 'LZWDecode', parameters)),
    known: [
      {
        row: 'No end code',
        matches: ({ input, ours, theirs }) =>
          refuses(ours, /^TRUNCATED/) &&
          gives(theirs, () => pdfLzw.decode(input, { earlyChange, allowTruncated: true })),
      },
      {
        row: "More than white space after PDF's end code",
        matches: ({ input, ours, theirs }) =>
          refuses(ours, /^TRAILING_DATA/) &&
          gives(theirs, () => pdfLzw.decodePrefix(input, { earlyChange }).data),
      },
      {
        row: 'TIFF or PDF codes that go on with a full table',
        matches: ({ theirs }) => refuses(theirs, /table full/),
      },
    ],
  };
}

export const COMPARISONS: Record<string, Comparison> = {
  'Z-gzip': unix(
    (sample) =>
      unixCompress.encode(sample, {
        maxBits: 9 + (sample.length % 4),
        blockMode: sample.length % 7 > 2,
      }),
    (input) => unixCompress.decode(input),
  ),
  'Z-stream-gzip': unix(
    (input) => {
      const file = execFileSync('compress', ['-f', `-b${10 + (input.length % 7)}`], { input });
      return concatBytes([file, new Uint8Array(input.length % 11)]);
    },
    (input) => collect(through(fromBytes(input), unixCompress.decodeStream())),
  ),
  'gif-giflib': gif(writeGif, tools.giflibDecode, [
    {
      row: 'A GIF code size of 9 to 11',
      matches: ({ input: [size], theirs }) => !theirs.bytes && size >= 9 && size <= 11,
    },
  ]),
  'gif-imagemagick': gif(
    (pixels) => tools.gifsicleRewrite(writeGif(pixels), pixels.length),
    tools.imageMagickDecode,
    [
      { row: 'A GIF code size of 1 ', matches: ({ input: [size] }) => size === 1 },
      {
        row: 'GIF sub-blocks after the last pixel',
        matches: ({ input, sample, ours, theirs }) =>
          refuses(theirs, /ReadGIFImage/) &&
          !refuses(theirs, /DecodeImage/) &&
          gives(ours, () => tools.giflibDecode(input, pixelsOf(sample).length)),
      },
    ],
  ),
  'tiff-lzw-libtiff': tiff,
  'pdf-lzw-qpdf': pdf(1, (bytes) => tools.ghostscriptFilter(bytes, 'LZWEncode')),
  'pdf-lzw-late-qpdf': pdf(0, (bytes) => pdfLzw.encode(bytes, { earlyChange: 0 })),
};
