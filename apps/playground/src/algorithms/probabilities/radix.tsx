/** Arithmetic coding as a change of radix, and its decoding. */
import { radixDecodeSteps, radixSteps } from '@dopql/arithmetic/steps';
import type { Algorithm } from '../algorithm.js';
import { Log, plainCells, reading, Strip, written } from '../drawing/parts.js';
import { readCharacters } from '../notation/symbols.js';

export const radix: Algorithm = {
  id: 'radix',
  name: 'Change of radix',
  summary:
    'Arithmetic coding in whole numbers, whose base is the length of the text. A symbol that occurs f times, with c smaller ones in the text, makes low = low × base + c × width, and then width = width × f.',
  examples: [
    { name: 'DABDDB', text: 'DABDDB' },
    { name: 'ABRACADABRA', text: 'ABRACADABRA' },
  ],
  fields: [],
  trace(text) {
    const symbols = readCharacters(text);
    const { base, steps, low, high, code, mantissa, exponent } = radixSteps(symbols);
    const rows = steps.map(({ symbol, count, smaller, low, width }) => [
      symbol,
      count,
      smaller,
      low,
      width,
    ]);
    const sentences = steps.map((step, index) => {
      const before = steps[index - 1] ?? { low: 0, width: 1 };
      return `“${step.symbol}” makes low ${before.low} × ${base} + ${step.smaller} × ${before.width} = ${step.low}, and width ${before.width} × ${step.count} = ${step.width}.`;
    });
    const power = `10^${exponent}`;
    const ending = `The largest power of ten not above the width is ${power}: send its last multiple in [${low}, ${high}), ${mantissa} × ${power}.`;
    return {
      frames: [...sentences, ending].map((says, index) => ({
        says,
        draw: () => (
          <>
            <Strip title="Text" cells={plainCells(symbols, reading(index))} />
            <Log
              title="Ranges"
              head={['After', 'f', 'c', 'Low', 'Width']}
              rows={rows}
              current={index}
            />
          </>
        ),
      })),
      results: { Interval: `[${low}, ${high})`, Code: `${mantissa} × ${power}` },
      next: { unradix: { text: code, settings: { symbols: symbols.toSorted().join('') } } },
    };
  },
};

/** Reads `25100` or `251 × 10^2`. */
function readCode(text: string): string {
  const match = /^\s*(\d+)\s*(?:[×x*]\s*10\^(\d{1,3})\s*)?$/.exec(text);
  if (!match) throw new Error('write the code as 25100 or 251 × 10^2');
  return match[1] + '0'.repeat(Number(match[2] ?? 0));
}

export const inverseRadix: Algorithm = {
  id: 'unradix',
  name: 'Radix decoding',
  summary:
    'Divides by the next power of the base to find a digit, which names a symbol. Then it takes away c times that power, and divides by f.',
  input: 'Code',
  examples: [{ name: '251 × 10^2', text: '251 × 10^2', settings: { symbols: 'ABBDDD' } }],
  fields: [{ key: 'symbols', label: 'The text’s symbols, in any order', wide: true }],
  trace(text, settings) {
    const steps = radixDecodeSteps(readCode(text), readCharacters(settings.symbols));
    const symbols = steps.map(({ symbol }) => symbol);
    const rows = steps.map(({ value, power, digit, symbol }) => [value, power, digit, symbol]);
    const frames = steps.map(({ value, power, digit, symbol, smaller, count, rest }, index) => ({
      says: `${value} over ${power} gives the digit ${digit}, so write “${symbol}”; (${value} − ${smaller} × ${power}) over ${count} leaves ${rest}.`,
      draw: () => (
        <>
          <Strip title="Text" cells={written(plainCells(symbols), index)} />
          <Log
            title="Divisions, rounded down"
            head={['Value', 'Power', 'Digit', 'Symbol']}
            rows={rows}
            current={index}
          />
        </>
      ),
    }));
    return { frames, results: { 'Restored text': symbols.join('') } };
  },
};
