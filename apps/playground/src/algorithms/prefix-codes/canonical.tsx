/** Canonical codes from their lengths. */
import { canonicalSteps, type CanonicalStep } from '@dopql/huffman/steps';
import { count } from '../../ui/format.js';
import type { Algorithm } from '../algorithm.js';
import { Strip } from '../drawing/parts.js';
import { describeSymbols } from '../notation/alphabets.js';
import { parse } from '../notation/input.js';
import { isNumber, mayBeList } from '../notation/lists.js';
import { readInteger } from '../notation/settings.js';
import { checkLength, NUMBERS, readText } from '../notation/symbols.js';
import { readsTable, readTable, type SymbolTable } from '../notation/tables.js';
import { codeAnswer, drawCode, type Code } from './code-parts.js';

const MAX_CODE_LENGTH = 63;

function explain({ code, appended }: CanonicalStep, before: CanonicalStep | undefined): string {
  if (!before) return `comes first, so its code is all zeros: ${code}`;
  const longer = appended > 0 ? `, and append ${count(appended, 'zero')}` : '';
  return `has length ${code.length}: add one to ${before.code}${longer}, which gives ${code}`;
}

const readLengths = (text: string): SymbolTable<string> => readTable(text, 'length', 'A=3');

/** The table settles how a message is read: it is a list if only then every symbol has a code. */
function readMessage(message: string, { notation, values }: SymbolTable<string>): Uint8Array {
  const lacksCode = (symbol: number): boolean => !Number(values[symbol]);
  let typed = message;
  if (notation === NUMBERS) {
    if (values.length <= 10 && isNumber(message)) typed = [...message].join(' ');
  } else if (mayBeList(message) && notation.read(message).some(lacksCode)) {
    ({ typed } = parse(message, true, notation, false));
  }
  const symbols = readText(typed, notation);
  const missing = symbols.find(lacksCode);
  if (missing === undefined) return symbols;
  throw new Error(`the message’s ${notation.quote([missing])} has no code length`);
}

export const canonical: Algorithm = {
  id: 'canonical',
  name: 'Canonical codes',
  summary:
    'Codes count up from zero in order of length, then symbol, so the lengths alone describe them. A bare list gives the lengths of the symbols 0, 1, 2…, with 0 for an unused one.',
  pseudocode: [
    'for each symbol, by length, then in order:',
    '  if it is the first: code = all zeros',
    '  if it is as long as the last: code + 1',
    '  else: code + 1, with zeros appended',
  ],
  input: 'Code lengths',
  examples: [
    {
      name: 'A .dopqlz header',
      text: '0 3 0 2 0 3 1 0 0 0',
      settings: { message: '5 5 6 3 3 3 1 6 6' },
    },
    { name: 'Letters', text: 'A=3, B=3, C=3, D=3, E=3, F=2, G=4, H=4' },
  ],
  fields: [
    {
      key: 'message',
      label: 'A message to write with them',
      placeholder: 'None',
      wide: true,
      reads(text, { message }) {
        const table = readLengths(text);
        return describeSymbols(Array.from(readMessage(message, table), table.notation.glyph));
      },
    },
  ],
  reads: readsTable,
  trace(text, { message }) {
    const table = readLengths(text);
    const { notation, values } = table;
    const steps = canonicalSteps(
      values.map((value) => readInteger(value || '0', 'each length', 0, MAX_CODE_LENGTH)),
    );
    checkLength(steps.length, 'the code', 'used symbol');
    const code: Code = steps.map((step) => [step.symbol, step.code]);
    const frames = steps.map((step, index) => ({
      says: `${notation.quote([step.symbol])} ${explain(step, steps[index - 1])}.`,
      line: index === 0 ? 2 : step.appended === 0 ? 3 : 4,
      draw: () => (
        <>
          <Strip
            title="Symbols, between their lengths and their codes"
            cells={steps.map(({ symbol, code }, at) => ({
              above: code.length,
              text: notation.glyph(symbol),
              below: at <= index ? code : '',
              tone: at === index ? 'made' : undefined,
            }))}
          />
          {drawCode(
            'The tree so far',
            code.slice(0, index + 1).map(([symbol, bits]) => [notation.glyph(symbol), bits]),
            step.code,
          )}
        </>
      ),
    }));
    return {
      frames,
      ...codeAnswer(code, notation, message.trim() ? readMessage(message, table) : undefined),
    };
  },
};
