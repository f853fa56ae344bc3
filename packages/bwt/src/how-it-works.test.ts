/** Holds the tables of docs/how-it-works.md to a naive model and to the real reader. */
import { readFileSync } from 'node:fs';
import { phrasesOf } from '@dopql/internal';
import { fromUtf8 } from '@dopql/internal/testing';
import { expect, it } from 'vitest';
import { decodeRuns, encodeWords } from './index.js';

const page = readFileSync(new URL('../../../docs/how-it-works.md', import.meta.url), 'utf8');

/** The cells of the table whose first heading is `heading`. */
function table(heading) {
  const tables = page.match(/^(?:\|.*\n)+/gm).map((lines) =>
    lines
      .trim()
      .split('\n')
      .map((line) => line.split('|').slice(1, -1))
      .map((cells) => cells.map((cell) => cell.trim().replaceAll('`', ''))),
  );
  return tables.find(([[first]]) => first === heading).slice(2);
}

const [opening, A, B] = table('Part').map(([, commands]) => commands);
const words = { O: `$${opening}`, A, B };
const ring = [...'OBABB'];
const spell = (names) => names.map((name) => words[name]).join('');
const rotationsOf = (items) => items.map((_, at) => [...items.slice(at), ...items.slice(0, at)]);
const rows = rotationsOf([...spell(ring)])
  .map((letters) => letters.join(''))
  .sort();

it('has the sorted rotations of the program', () => {
  expect(table('Row')).toEqual(
    rows.map((row, number) => [`${number}`, row.slice(0, row.indexOf('$') + 1), row.at(-1)]),
  );
});

it('has the sorted rotations of the message, and the rows of each tail', () => {
  const sorted = rotationsOf(ring).sort((a, b) => (spell(a) < spell(b) ? -1 : 1));
  expect(table('Rotation of the message')).toEqual(
    sorted.map((names) => [names.join(' '), names.at(-1)]),
  );
  for (const [tail, range, owners, letters] of table('Tail')) {
    const having = sorted.filter((names) => words[names.at(-1)].endsWith(tail));
    const [first, last] = range.split('–').map(Number);
    const own = rows.slice(first, last + 1);
    expect(owners).toBe(having.map((names) => names.at(-1)).join(' '));
    expect(own).toEqual(having.map((names) => tail + spell(names).slice(0, -tail.length)));
    expect(letters).toBe(own.map((row) => row.at(-1)).join(''));
  }
});

it('has the phrases, the entries and the walk of the reader', () => {
  const message = Uint8Array.of(2, 1, 2, 2);
  const { texts, starts, ends, numbers } = phrasesOf(
    decodeRuns(encodeWords({ opening, words: [undefined, A, B], message })),
  );
  // The phrase of the NUL is empty in the text that the reader returns.
  const phrases = [...starts].map((start, n) => fromUtf8(texts.subarray(start, ends[n])) || '$');
  expect([...page.matchAll(/phrase \d {2}(\S+)/g)].map(([, text]) => text)).toEqual(phrases);
  expect(page).toContain(`that is the program: ${numbers.join(' ')}.`);

  const entries = table('Entry').map((cells) => cells.map(Number));
  expect(entries.map(([, row]) => rows[row])).toEqual(rows.filter((row) => /^[$q]/.test(row)));
  for (const [, row, phrase, next] of entries) {
    const { length } = phrases[phrase];
    expect(rows[entries[next][1]]).toBe(rows[row].slice(-length) + rows[row].slice(0, -length));
    expect(rows[entries[next][1]].slice(1, length + 1)).toBe(phrases[phrase]);
  }
});
