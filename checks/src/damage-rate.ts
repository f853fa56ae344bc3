/**
 * Measures how often one damaged character in a `.dopqlz` gives a wrong message, not an error.
 * Arguments choose among the tables: replaced, inserted, deleted and sent.
 */
import { decode, encode, type EncodeOptions } from '@dopql/container';
import { proseBytes, seededRandom } from '@dopql/internal/samples';
import { wrap, type Random } from '../../packages/container/src/envelope/surroundings.model.js';
import { outcomeOf } from './outcome.js';

type Change = (text: string, random: Random) => string;

const LENGTHS = [12, 140, 1000, 5000, 50_000];
const MESSAGES = 50;
const CHANGES_EACH = 1000;

/** Each is at any place, and a new character is any printable one of ASCII. */
const CHANGES: Record<string, Change> = {
  replaced(text, random) {
    const at = random(text.length);
    const code = 0x21 + ((text.charCodeAt(at) - 0x21 + 1 + random(93)) % 94);
    return text.slice(0, at) + String.fromCharCode(code) + text.slice(at + 1);
  },
  inserted(text, random) {
    const at = random(text.length + 1);
    return text.slice(0, at) + String.fromCharCode(0x21 + random(94)) + text.slice(at);
  },
  deleted(text, random) {
    const at = random(text.length);
    return text.slice(0, at) + text.slice(at + 1);
  },
};

/** What people make of a message. Damage may hit their marks too. */
const FORMS: Record<string, (text: string) => string> = {
  wrapped: (text) => wrap(text, 72),
  quoted: (text) => wrap(text, 72).replace(/^/gm, '> '),
  backticks: (text) => `\`${text}\``,
  exclaimed: (text) => `${text}!`,
};

function measure(length: number, options: EncodeOptions, damage: (text: string) => string): object {
  const counts = { error: 0, right: 0, wrong: 0 };
  let characters = 0;
  for (let seed = 0; seed < MESSAGES; seed++) {
    const message = proseBytes(length, seed);
    const text = encode(message, options);
    characters += text.length;
    for (let change = 0; change < CHANGES_EACH; change++) {
      counts[outcomeOf(() => Buffer.compare(decode(damage(text)), message) === 0)]++;
    }
  }
  return {
    bytes: length,
    strategy: options.strategy ?? 'smallest',
    characters: Math.round(characters / MESSAGES),
    ...counts,
    'wrong: 1 in': Math.round((MESSAGES * CHANGES_EACH) / counts.wrong),
  };
}

function bareRows(change: Change, random: Random): object[] {
  const strategies: EncodeOptions[] = [{}, { strategy: 'tagged-table' }];
  return LENGTHS.flatMap((length) =>
    strategies.map((options) => measure(length, options, (text) => change(text, random))),
  );
}

function sentRows(random: Random): object[] {
  return Object.entries(FORMS).flatMap(([form, send]) =>
    Object.entries(CHANGES).map(([damage, change]) => ({
      form,
      damage,
      ...measure(140, {}, (text) => change(send(text), random)),
    })),
  );
}

const tables = [...Object.keys(CHANGES), 'sent'];
const chosen = process.argv.slice(2);
for (const table of chosen.length > 0 ? chosen : tables) {
  if (!tables.includes(table)) throw new Error(`choose from ${tables.join(', ')}`);
  const random = seededRandom(1);
  console.log(table);
  console.table(table === 'sent' ? sentRows(random) : bareRows(CHANGES[table], random));
}
