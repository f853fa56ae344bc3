/** Arithmetic coding as a change of radix, and its decoding. */
import { radixDecodeSteps, radixSteps } from '@dopql/arithmetic/steps';
import type { Algorithm, Settings } from '../algorithm.js';
import { Log, plainCells, reading, Strip, written } from '../drawing/parts.js';
import {
  choiceForSymbols,
  describeSymbols,
  parseSymbols,
  symbolsOverride,
} from '../notation/alphabets.js';
import {
  charactersOf,
  readCharacters,
  readsCharacters,
  spellCharacter,
  spellCharacters,
} from '../notation/characters.js';
import { READ } from '../notation/input.js';
import { LETTERS, type Notation } from '../notation/symbols.js';

export const radix: Algorithm = {
  id: 'radix',
  name: 'Change of radix',
  summary:
    'Arithmetic coding in whole numbers, whose base is the length of the text. A symbol that occurs f times, with c smaller ones in the text, makes low = low × base + c × width, and then width = width × f.',
  pseudocode: [
    'from low = 0 and width = 1, for each symbol:',
    '  low = low × base + c × width',
    '  width = width × f',
    'send the last multiple of 10^k in the range',
  ],
  examples: [
    { name: 'DABDDB', text: 'DABDDB' },
    { name: 'ABRACADABRA', text: 'ABRACADABRA' },
  ],
  fields: [READ],
  reads: readsCharacters,
  trace(text, settings) {
    const { symbols, notation } = readCharacters(text, settings);
    const glyphs = symbols.map((symbol) => spellCharacter(symbol, notation));
    const { base, steps, low, high, code, mantissa, exponent } = radixSteps(symbols);
    const rows = steps.map(({ count, smaller, low, width }, index) => [
      glyphs[index],
      count,
      smaller,
      low,
      width,
    ]);
    const sentences = steps.map((step, index) => {
      const before = steps[index - 1] ?? { low: 0, width: 1 };
      return `“${glyphs[index]}” makes low ${before.low} × ${base} + ${step.smaller} × ${before.width} = ${step.low}, and width ${before.width} × ${step.count} = ${step.width}.`;
    });
    const power = `10^${exponent}`;
    const ending = `The largest power of ten not above the width is ${power}: send its last multiple in [${low}, ${high}), ${mantissa} × ${power}.`;
    const sorted = spellCharacters(symbols.toSorted(), notation);
    return {
      frames: [...sentences, ending].map((says, index) => ({
        says,
        ...(index < steps.length ? { line: 2, also: [3] } : { line: 4 }),
        draw: () => (
          <>
            <Strip title="Text" cells={plainCells(glyphs, reading(index))} />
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
      next: {
        unradix: {
          text: code,
          settings: { symbols: sorted, symbolsRead: choiceForSymbols(sorted, notation) },
        },
      },
    };
  },
};

/** Reads `25100` or `251 × 10^2`. */
function readCode(text: string): string {
  const match = /^\s*(\d+)\s*(?:[×x*]\s*10\^(\d{1,3})\s*)?$/.exec(text);
  if (!match) throw new Error('write the code as 25100 or 251 × 10^2');
  return match[1] + '0'.repeat(Number(match[2] ?? 0));
}

function readSymbols(settings: Settings): { symbols: string[]; notation: Notation } {
  if (!settings.symbols) throw new Error('give the text’s symbols, in any order');
  const parsed = parseSymbols(settings.symbols, settings.symbolsRead, LETTERS);
  return { symbols: charactersOf(parsed), notation: parsed.notation };
}

export const inverseRadix: Algorithm = {
  id: 'unradix',
  name: 'Radix decoding',
  summary:
    'Divides by the next power of the base to find a digit, which names a symbol. Then it takes away c times that power, and divides by f.',
  pseudocode: [
    'for each power of the base, highest first:',
    '  write the symbol of the digit value ÷ power',
    '  value = (value − c × power) ÷ f',
  ],
  input: 'Code',
  examples: [{ name: '251 × 10^2', text: '251 × 10^2', settings: { symbols: 'ABBDDD' } }],
  fields: [
    {
      key: 'symbols',
      label: 'The text’s symbols, in any order',
      wide: true,
      reads(_, settings) {
        const { symbols, notation } = readSymbols(settings);
        return describeSymbols(symbols.map((symbol) => spellCharacter(symbol, notation)));
      },
    },
    symbolsOverride('symbols'),
  ],
  reads: (text) => `the number ${readCode(text)}`,
  trace(text, settings) {
    const { symbols, notation } = readSymbols(settings);
    const steps = radixDecodeSteps(readCode(text), symbols);
    const glyphs = steps.map(({ symbol }) => spellCharacter(symbol, notation));
    const rows = steps.map(({ value, power, digit }, index) => [
      value,
      power,
      digit,
      glyphs[index],
    ]);
    const frames = steps.map(({ value, power, digit, smaller, count, rest }, index) => ({
      says: `${value} over ${power} gives the digit ${digit}, so write “${glyphs[index]}”; (${value} − ${smaller} × ${power}) over ${count} leaves ${rest}.`,
      line: 2,
      also: [3],
      draw: () => (
        <>
          <Strip title="Text" cells={written(plainCells(glyphs), index)} />
          <Log
            title="Divisions, rounded down"
            head={['Value', 'Power', 'Digit', 'Symbol']}
            rows={rows}
            current={index}
          />
        </>
      ),
    }));
    return {
      frames,
      results: {
        'Restored text': spellCharacters(
          steps.map(({ symbol }) => symbol),
          notation,
        ),
      },
    };
  },
};
