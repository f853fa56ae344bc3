/** Every view's answer against its library call, on text with spaces, punctuation and other scripts. */
import { exact } from '@dopql/arithmetic';
import { ppmSteps, radixSteps } from '@dopql/arithmetic/steps';
import * as base85 from '@dopql/base85';
import * as bwt from '@dopql/bwt';
import { entropy } from '@dopql/entropy';
import * as huffman from '@dopql/huffman';
import { lz77, lz78, lzw } from '@dopql/lz';
import * as mtf from '@dopql/mtf';
import * as rle from '@dopql/rle';
import { suffixArray } from '@dopql/sais';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toBytes } from '../ui/text.js';
import { ALGORITHMS, findAlgorithm } from './list.js';
import { HEX, LETTERS, MARKED } from './notation/symbols.js';
import { readTuples } from './notation/tuples.js';
import { allSettings } from './work.js';

const unit = fc.constantFrom(...'aab  ,,;:=!$(){}\\"1Zé€😀');
/** Short texts are the likeliest to look like lists. */
const texts = fc.oneof(
  ...[4, 15].map((maxLength) => fc.string({ unit, minLength: 1, maxLength, size: 'max' })),
);

const listed = (numbers) => [...numbers].join(' ');
const marked = (text) => toBytes(text.replaceAll('$', '\0'));
const ownAlphabet = (bytes) => Uint8Array.from(new Set(bytes)).sort();
const spelledIn = (codes, text) => Array.from(toBytes(text), (byte) => codes[byte]).join('');
const bitsIn = (bytes) => Array.from(bytes, (byte) => byte.toString(2).padStart(8, '0')).join('');
const unspaced = (bits) => bits.replaceAll(' ', '');
/** A table of counts, in hex so that it does not depend on glyphs. */
const tableOf = (values) =>
  [...values].flatMap((value, byte) => (value ? `‹${HEX.glyph(byte)}›=${value}` : [])).join(', ');

function run(id, { text, settings }) {
  const algorithm = findAlgorithm(id);
  return algorithm.trace(text, allSettings(algorithm, settings));
}

const treeBits = (text) => spelledIn(huffman.treeCodes(huffman.countSymbols(text)), text);
const sendsAs = (codec) => ({
  settings: { escape: '0' },
  check({ Bits }, text) {
    const bits = unspaced(Bits);
    expect(bits).toBe(bitsIn(codec.encode(text)).slice(8, 8 + bits.length));
  },
});
const runsAs = (form, notation, encode) => [
  'runs',
  {
    settings: { form },
    check: ({ Runs }, text) => expect(notation.read(Runs)).toEqual(encode(text)),
  },
];

/** `input` makes the view's input from the text, and `check` compares the results with the library's. */
const VIEWS = [
  [
    'dc3',
    {
      check: (results, text) =>
        expect(results['Suffix array']).toBe(listed(suffixArray(marked(text)))),
    },
  ],
  [
    'bwt',
    {
      check(results, text) {
        const { data, index } = bwt.encode(marked(text));
        expect([MARKED.read(results['Last column']), Number(results.Row)]).toEqual([data, index]);
      },
    },
  ],
  [
    'mtf',
    {
      check({ Ranks }, text) {
        const bytes = marked(text);
        expect(Ranks).toBe(listed(mtf.encode(bytes, { alphabet: ownAlphabet(bytes) })));
      },
    },
  ],
  runsAs('Count, then symbol', LETTERS, rle.textRuns.encode),
  runsAs('Symbol, then count', LETTERS, (text) => rle.textRuns.encode(text, { symbolFirst: true })),
  runsAs('Bit runs', HEX, rle.bitRuns.encode),
  runsAs('Byte runs', HEX, rle.byteRuns.encode),
  runsAs('RGB pixel runs', HEX, rle.pixelRuns.encode),
  runsAs('PackBits', HEX, rle.packBits.encode),
  runsAs('PDF RunLength', HEX, rle.pdfRunLength.encode),
  [
    'zeros',
    {
      input: (text) => `{${mtf.encode(text).join(', ')}}`,
      check: ({ Symbols }, text) =>
        expect(Symbols).toBe(listed(rle.zeroRuns.encode(mtf.encode(text)))),
    },
  ],
  ['huffman', { check: ({ Bits }, text) => expect(Bits).toBe(treeBits(text)) }],
  ['queues', { check: ({ Bits }, text) => expect(Bits).toBe(treeBits(text)) }],
  [
    'weights',
    {
      input: (text) => tableOf(huffman.countSymbols(text)),
      check({ Codewords }, text) {
        expect(codewordsIn(Codewords)).toEqual(
          huffman.treeCodes(huffman.countSymbols(text)).filter(Boolean),
        );
      },
    },
  ],
  [
    'extended',
    {
      input: (text) => tableOf(huffman.countSymbols([...text].slice(0, 2).join(''))),
      check(results, text) {
        const { bitsPerSymbol } = huffman.extendedCode(
          huffman.countSymbols([...text].slice(0, 2).join('')),
          2,
        );
        expect(results['Bits a symbol']).toBe(bitsPerSymbol.toFixed(4));
      },
    },
  ],
  [
    'fano',
    {
      check: ({ Bits }, text) =>
        expect(Bits).toBe(spelledIn(huffman.shannonFanoCodes(huffman.countSymbols(text)), text)),
    },
  ],
  ['fgk', sendsAs(huffman.fgk)],
  ['vitter', sendsAs(huffman.vitter)],
  [
    'lz77',
    {
      check({ Triples }, text) {
        const triples = lz77.encodeTriples(text, { window: 6, lookAhead: 4 });
        expect(readTuples(Triples, 'triple', 2).tuples).toEqual(
          triples.map(({ offset, length, next }) => ({ numbers: [offset, length], next })),
        );
      },
    },
  ],
  [
    'lz78',
    {
      check({ Packed }, text) {
        const bits = unspaced(Packed);
        const packed = bitsIn(lz78.encode(text, { form: 'bare' }));
        expect(bits.padEnd(packed.length, '0')).toBe(packed);
      },
    },
  ],
  [
    'lzw',
    {
      check({ Codes }, text) {
        expect(Codes).toBe(
          listed(lzw.encodeCodes(text, { alphabet: ownAlphabet(toBytes(text)), firstCode: 1 })),
        );
      },
    },
  ],
  [
    'entropy',
    { check: ({ Entropy }, text) => expect(parseFloat(Entropy)).toBeCloseTo(entropy(text), 3) },
  ],
  [
    'arithmetic',
    {
      check({ Codeword }, text) {
        const all = [...text].sort();
        const share = (symbol) => `${all.filter((other) => other === symbol).length}/${all.length}`;
        expect(Codeword).toBe(
          exact.encode(text, new Map(all.map((symbol) => [symbol, share(symbol)]))),
        );
      },
    },
  ],
  [
    'radix',
    {
      check({ Code }, text) {
        const { mantissa, exponent } = radixSteps(text);
        expect(Code).toBe(`${mantissa} × 10^${exponent}`);
      },
    },
  ],
  [
    'ppm',
    {
      check({ Probabilities }, text) {
        const { steps } = ppmSteps(text, { order: 2, exclusion: true });
        expect(Probabilities).toBe(listed(steps.map(({ probability }) => probability)));
      },
    },
  ],
  ['base85', { check: ({ Base85 }, text) => expect(Base85).toBe(base85.encode(text)) }],
];

const codewordsIn = (table) => table.match(/(?<==)[01]+(?=, |$)/g);

/** What the views that take up an answer must give. Any other is a decoder, and restores the text. */
const TAKERS = {
  mtf() {},
  zeros() {},
  huffman() {},
  unzeros: ({ Values }, text) => expect(Values).toBe(listed(mtf.encode(text))),
  canonical({ Codewords }, text) {
    const codes = huffman.canonicalCodes(huffman.codeLengths(huffman.countSymbols(text)));
    expect(codewordsIn(Codewords).sort()).toEqual(codes.filter(Boolean).sort());
  },
};

function expectRestored(results, text) {
  // A code whose symbols are all digits is printed as one of numbers, with spaces between.
  const printed = results['Restored text'].replaceAll(' ', '');
  expect(LETTERS.read(printed)).toEqual(toBytes(text));
}

test.each(VIEWS)(
  '%s agrees with the library, and so do its decoders (%#)',
  (id, { input, settings, check }) => {
    fc.assert(
      fc.property(texts, (text) => {
        const exercise = { text: input?.(text) ?? text, settings: { ...settings, read: 'Text' } };
        const { results, next = {} } = run(id, exercise);
        check(results, text);
        for (const [taker, handed] of Object.entries(next)) {
          (TAKERS[taker] ?? expectRestored)(run(taker, handed).results, text);
        }
      }),
    );
  },
);

test('those tests reach every view', () => {
  const reached = VIEWS.flatMap(([id, { input }]) => [
    id,
    ...Object.keys(run(id, { text: input?.('ab$') ?? 'ab$' }).next ?? {}),
  ]);
  expect(new Set(reached)).toEqual(new Set(ALGORITHMS.map(({ id }) => id)));
});
