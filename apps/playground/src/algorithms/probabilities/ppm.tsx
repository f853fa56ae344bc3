/** Prediction by partial matching, with method C's escapes. */
import { ppmSteps, type PpmAttempt, type PpmStep, type PpmTable } from '@dopql/arithmetic/steps';
import { formatNumber } from '../../ui/format.js';
import type { Algorithm } from '../algorithm.js';
import { reading, Sheet, Strip } from '../drawing/parts.js';
import { ALL_BYTES, alphabetFields, readAlphabet } from '../notation/alphabets.js';
import { READ, readInput, readsInput } from '../notation/input.js';
import { readInteger } from '../notation/settings.js';
import { LETTERS, type Notation } from '../notation/symbols.js';

const OUTCOMES = { hit: 'found', escape: 'escape', unseen: 'new context' };

const contextOf = ({ context }: PpmTable, { spell }: Notation): string =>
  spell(context) || '(none)';

function countsOf({ counts, escape }: PpmTable, { glyph }: Notation): string {
  if (escape === 0) return '–';
  return [...counts.map(({ symbol, count }) => `${glyph(symbol)}:${count}`), `esc:${escape}`].join(
    ' ',
  );
}

function attemptRow(attempt: PpmAttempt, notation: Notation): (string | number)[] {
  const { order, outcome, count, total, excluded } = attempt;
  const counts = order < 0 ? 'the alphabet' : countsOf(attempt, notation);
  return [
    order,
    contextOf(attempt, notation),
    OUTCOMES[outcome],
    `${count}/${total}`,
    counts,
    notation.spell(excluded) || '–',
  ];
}

function explain({ symbol, attempts, probability, bits }: PpmStep, { quote }: Notation): string {
  const { order } = attempts[attempts.length - 1];
  const factors = attempts
    .filter(({ outcome }) => outcome !== 'unseen')
    .map(({ count, total }) => `${count}/${total}`);
  const product = factors.join(' × ');
  const where = order < 0 ? 'is new, so it falls to order −1' : `is found at order ${order}`;
  return `${quote([symbol])} ${where}: its probability is ${product}${product === probability ? '' : ` = ${probability}`}, or ${formatNumber(bits, 2)} bits.`;
}

export const ppm: Algorithm = {
  id: 'ppm',
  name: 'PPM',
  summary:
    'Predicts each letter from the longest context that has seen it, escaping to shorter ones. An escape counts as many as the context’s distinct letters (method C), and order −1 has the whole alphabet.',
  pseudocode: [
    'for each letter, from the longest context:',
    '  while the context lacks it: escape, and shorten the context',
    '  if a context has it: use its count there',
    '  else: use order −1, the whole alphabet',
    '  count the letter in every context',
  ],
  examples: [
    { name: 'abracadabra', text: 'abracadabra' },
    { name: 'bcabccabcb, no exclusion', text: 'bcabccabcb', settings: { exclusion: 'Off' } },
    { name: '26 letters', text: 'abracadabra', settings: { preset: 'a to z' } },
  ],
  fields: [
    READ,
    { key: 'order', label: 'Order', initial: '2' },
    { key: 'exclusion', label: 'Exclusion', choices: ['On', 'Off'] },
    ...alphabetFields('encoder', LETTERS, { label: 'Alphabet', initial: ALL_BYTES }),
  ],
  reads: readsInput,
  trace(text, settings) {
    const input = readInput(text, settings);
    const { bytes, notation } = input;
    const order = readInteger(settings.order, 'the order', 0, 16);
    const { steps, bits } = ppmSteps(bytes, {
      order,
      exclusion: settings.exclusion === 'On',
      alphabet: readAlphabet(settings, LETTERS, input).list,
    });
    const frames = steps.map((step, index) => {
      const { attempts, tables } = step;
      const isCurrent = ({ context }: PpmTable): boolean =>
        context.every((byte, at) => byte === bytes[index - context.length + at]);
      return {
        says: explain(step, notation),
        line: attempts[attempts.length - 1].order < 0 ? 4 : 3,
        also: attempts.length > 1 ? [2, 5] : [5],
        draw: () => (
          <>
            <Strip
              title="Text, with the context in amber"
              cells={notation.cells(bytes, (at) =>
                at < index && at >= index - order ? 'source' : reading(index)(at),
              )}
            />
            <Sheet
              title="Contexts tried"
              head={['Order', 'Context', 'Outcome', 'Probability', 'Counts', 'Excluded']}
              rows={attempts.map((attempt) => attemptRow(attempt, notation))}
              current={attempts.length - 1}
            />
            <Sheet
              title="All contexts afterwards, the updated ones in green"
              head={['Order', 'Context', 'Counts']}
              rows={tables.map((table) => [
                table.context.length,
                contextOf(table, notation),
                countsOf(table, notation),
              ])}
              tone={(row) => (isCurrent(tables[row]) ? 'made' : undefined)}
            />
          </>
        ),
      };
    });
    const probabilities = steps.map(({ probability }) => probability).join(' ');
    return {
      frames,
      results: { Probabilities: probabilities, Length: `${formatNumber(bits, 2)} bits` },
    };
  },
};
