/** Prediction by partial matching, with method C's escapes. */
import { ppmSteps, type PpmAttempt, type PpmStep, type PpmTable } from '@dopql/arithmetic/steps';
import { formatNumber, glyph, spell } from '../../ui/format.js';
import type { Algorithm } from '../algorithm.js';
import { reading, Sheet, Strip } from '../drawing/parts.js';
import { ALL_BYTES, ALPHABET_FIELDS, readAlphabet, readInteger } from '../notation/settings.js';
import { byteCells, LETTERS, quote, readText } from '../notation/symbols.js';

const OUTCOMES = { hit: 'found', escape: 'escape', unseen: 'new context' };

const contextOf = ({ context }: PpmTable): string => spell(context) || '(none)';

function countsOf({ counts, escape }: PpmTable): string {
  if (escape === 0) return '–';
  return [...counts.map(({ symbol, count }) => `${glyph(symbol)}:${count}`), `esc:${escape}`].join(
    ' ',
  );
}

function attemptRow(attempt: PpmAttempt): (string | number)[] {
  const { order, outcome, count, total, excluded } = attempt;
  const counts = order < 0 ? 'the alphabet' : countsOf(attempt);
  return [
    order,
    contextOf(attempt),
    OUTCOMES[outcome],
    `${count}/${total}`,
    counts,
    spell(excluded) || '–',
  ];
}

function explain({ symbol, attempts, probability, bits }: PpmStep): string {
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
  examples: [
    { name: 'abracadabra', text: 'abracadabra' },
    { name: 'bcabccabcb, no exclusion', text: 'bcabccabcb', settings: { exclusion: 'Off' } },
    { name: '26 letters', text: 'abracadabra', settings: { preset: 'a to z' } },
  ],
  fields: [
    { key: 'order', label: 'Order', initial: '2' },
    { key: 'exclusion', label: 'Exclusion', choices: ['On', 'Off'] },
    { ...ALPHABET_FIELDS[0], label: 'Alphabet', initial: ALL_BYTES },
    ALPHABET_FIELDS[1],
  ],
  trace(text, settings) {
    const bytes = readText(text);
    const order = readInteger(settings.order, 'the order', 0, 16);
    const { steps, bits } = ppmSteps(bytes, {
      order,
      exclusion: settings.exclusion === 'On',
      alphabet: readAlphabet(settings, LETTERS, bytes),
    });
    const frames = steps.map((step, index) => {
      const { attempts, tables } = step;
      const isCurrent = ({ context }: PpmTable): boolean =>
        context.every((byte, at) => byte === bytes[index - context.length + at]);
      return {
        says: explain(step),
        draw: () => (
          <>
            <Strip
              title="Text, with the context in amber"
              cells={byteCells(bytes, (at) =>
                at < index && at >= index - order ? 'source' : reading(index)(at),
              )}
            />
            <Sheet
              title="Contexts tried"
              head={['Order', 'Context', 'Outcome', 'Probability', 'Counts', 'Excluded']}
              rows={attempts.map(attemptRow)}
              current={attempts.length - 1}
            />
            <Sheet
              title="All contexts afterwards, the updated ones in green"
              head={['Order', 'Context', 'Counts']}
              rows={tables.map((table) => [
                table.context.length,
                contextOf(table),
                countsOf(table),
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
