/** PackBits beside libtiff, and RunLengthDecode beside qpdf and Ghostscript. */
import { concatBytes } from '@dopql/internal';
import { packBits, pdfRunLength } from '@dopql/rle';
import * as tools from '@dopql/internal/documents';
import type { Comparison, KnownDifference } from '../compared.js';

/** TIFF has no empty image. */
const rowOf = ({ length }: Uint8Array): tools.TiffImage => ({
  compression: 'packbits',
  width: length || 1,
});

const NO_END_MARK: KnownDifference = {
  row: 'No end mark',
  matches: ({ input, ours, theirs }) =>
    ours.refusal?.startsWith('TRUNCATED') === true &&
    theirs.bytes !== undefined &&
    Buffer.compare(theirs.bytes, pdfRunLength.decode(input, { allowTruncated: true })) === 0,
};

const AFTER_THE_END_MARK: KnownDifference = {
  row: 'Packets after the end mark',
  matches({ input, ours, theirs }) {
    const parts: Uint8Array[] = [];
    for (let at = 0; at < input.length;) {
      const { data, bytesRead } = pdfRunLength.decodePrefix(input.subarray(at), {
        allowTruncated: true,
      });
      parts.push(data);
      at += bytesRead;
    }
    if (!ours.bytes || !theirs.bytes) return false;
    return Buffer.compare(theirs.bytes, concatBytes(parts)) === 0;
  },
};

export const COMPARISONS: Record<string, Comparison> = {
  'packbits-libtiff': {
    package: 'rle',
    write: (sample) =>
      sample.length % 3 > 0
        ? tools.libtiffEncode(sample, rowOf(sample))
        : packBits.encode(sample, { rowLength: 50 }),
    ours: (input, sample) => packBits.decode(input, { outputLength: rowOf(sample).width }),
    theirs: (input, sample) => tools.verdictOf(() => tools.libtiffDecode(input, rowOf(sample))),
    known: [],
  },
  'pdf-rle-qpdf': {
    package: 'rle',
    write: (sample) => tools.ghostscriptFilter(sample, 'RunLengthEncode'),
    ours: (input) => pdfRunLength.decode(input),
    theirs: (input) => tools.verdictOf(() => tools.qpdfDecode(input, 'RunLengthDecode')),
    known: [NO_END_MARK, AFTER_THE_END_MARK],
  },
  'pdf-rle-ghostscript': {
    package: 'rle',
    write: pdfRunLength.encode,
    ours: (input) => pdfRunLength.decode(input, { allowTruncated: true }),
    theirs: (input) => tools.verdictOf(() => tools.ghostscriptFilter(input, 'RunLengthDecode')),
    known: [],
  },
};
