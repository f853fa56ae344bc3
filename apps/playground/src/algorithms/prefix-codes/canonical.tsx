/** Canonical codes from their lengths. */
import { canonicalSteps, type CanonicalStep } from '@dopql/huffman/steps';
import { count } from '../../ui/format.js';
import type { Algorithm } from '../algorithm.js';
import { Strip } from '../drawing/parts.js';
import { readInteger } from '../notation/settings.js';
import { checkLength, readText } from '../notation/symbols.js';
import { readTable } from '../notation/tables.js';
import { codeAnswer, drawCode, type Code } from './code-parts.js';

const MAX_CODE_LENGTH = 63;

function explain({ code, appended }: CanonicalStep, before: CanonicalStep | undefined): string {
  if (!before) return `comes first, so its code is all zeros: ${code}`;
  const longer = appended > 0 ? `, and append ${count(appended, 'zero')}` : '';
  return `has length ${code.length}: add one to ${before.code}${longer}, which gives ${code}`;
}

export const canonical: Algorithm = {
  id: 'canonical',
  name: 'Canonical codes',
  summary:
    'Codes count up from zero in order of length, then symbol, so the lengths alone describe them. A bare list gives the lengths of the symbols 0, 1, 2…, with 0 for an unused one.',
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
    { key: 'message', label: 'A message to write with them', placeholder: 'None', wide: true },
  ],
  trace(text, { message }) {
    const { notation, values } = readTable(text, 'length', 'A=3');
    const steps = canonicalSteps(
      values.map((value) => readInteger(value || '0', 'each length', 0, MAX_CODE_LENGTH)),
    );
    checkLength(steps.length, 'the code', 'used symbol');
    const code: Code = steps.map((step) => [step.symbol, step.code]);
    const frames = steps.map((step, index) => ({
      says: `${notation.quote([step.symbol])} ${explain(step, steps[index - 1])}.`,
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
      ...codeAnswer(code, notation, message.trim() ? readText(message, notation) : undefined),
    };
  },
};
