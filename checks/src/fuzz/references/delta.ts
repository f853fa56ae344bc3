/** The predictors beside libtiff and qpdf. Any bytes are valid differences, so the layout varies. */
import * as delta from '@dopql/delta';
import { seededRandom } from '@dopql/internal/samples';
import { pdfLzw, tiffLzw } from '@dopql/lz';
import * as tools from '@dopql/internal/documents';
import type { Comparison } from '../compared.js';

interface Layout {
  bits: number;
  stride: number;
  columns: number;
  rowLength: number;
  rowBytes: number;
  bigEndian: boolean;
}

/** Follows from the sum of the bytes, which zeros at the end do not change. */
function layoutOf(input: Uint8Array, depths: number[]): Layout {
  const random = seededRandom(input.reduce((sum, byte) => sum + byte, 0));
  const [bits, stride, columns] = [depths[random(depths.length)], 1 + random(4), 1 + random(20)];
  const rowLength = stride * columns;
  const rowBytes = Math.ceil((rowLength * bits) / 8);
  return { bits, stride, columns, rowLength, rowBytes, bigEndian: random(2) === 1 };
}

function inWholeRows(input: Uint8Array, { rowBytes }: Layout): Uint8Array {
  const rows = new Uint8Array(Math.max(Math.ceil(input.length / rowBytes), 1) * rowBytes);
  rows.set(input);
  return rows;
}

function tiff(predictor: 2 | 3, depths: number[]): Comparison {
  const floats = predictor === 3;
  return {
    package: 'delta',
    write: (sample) => sample,
    repair: (input) => inWholeRows(input, layoutOf(input, depths)),
    ours(input) {
      const { bits, stride, rowLength, bigEndian } = layoutOf(input, depths);
      const options = { width: bits / 8, stride, rowLength, bigEndian };
      return floats ? delta.floatPredictor.decode(input, options) : delta.decode(input, options);
    },
    theirs(input) {
      const { bits, stride, columns, rowBytes, bigEndian } = layoutOf(input, depths);
      const size = { width: columns, height: input.length / rowBytes };
      const samples = { bitsPerSample: bits, samplesPerPixel: stride, floats, bigEndian };
      const image = { compression: 'lzw' as const, predictor, ...size, ...samples };
      return tools.verdictOf(() => tools.libtiffDecode(tiffLzw.encode(input), image));
    },
    known: [],
  };
}

const PDF_DEPTHS = [1, 2, 4, 8, 16];

function decodePdf(input: Uint8Array): Uint8Array {
  const { bits, stride, rowLength } = layoutOf(input, PDF_DEPTHS);
  const size = bits < 8 ? { bits } : { width: bits / 8, bigEndian: true };
  return delta.decode(input, { stride, rowLength, ...size });
}

const pdf: Comparison = {
  package: 'delta',
  write: (sample) => sample,
  // Half of the inputs keep a short last row.
  repair: (input) => (input.length % 2 ? input : inWholeRows(input, layoutOf(input, PDF_DEPTHS))),
  ours: decodePdf,
  theirs(input) {
    const { bits, stride, columns } = layoutOf(input, PDF_DEPTHS);
    const parameters = { Predictor: 2, BitsPerComponent: bits, Colors: stride, Columns: columns };
    return tools.verdictOf(() => tools.qpdfDecode(pdfLzw.encode(input), 'LZWDecode', parameters));
  },
  known: [
    {
      row: 'A short last row, or set bits',
      matches({ input, theirs }) {
        const layout = layoutOf(input, PDF_DEPTHS);
        const { bits, rowLength, rowBytes } = layout;
        const rows = decodePdf(inWholeRows(input, layout));
        for (let at = rowBytes - 1; at < rows.length; at += rowBytes) {
          rows[at] &= 0xff << (8 * rowBytes - rowLength * bits);
        }
        return theirs.bytes !== undefined && Buffer.compare(theirs.bytes, rows) === 0;
      },
    },
  ],
};

export const COMPARISONS: Record<string, Comparison> = {
  'delta-libtiff': tiff(2, [8, 16, 32, 64]),
  'float-predictor-libtiff': tiff(3, [16, 24, 32, 64]),
  'delta-qpdf': pdf,
};
