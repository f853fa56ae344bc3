import { seededRandom } from '@dopql/internal/samples';
import { catchCodecError } from '@dopql/internal/testing';
import { expect, it } from 'vitest';
import { faultyPack } from './diagnose/writer.model.js';
import { markLines, surround, wrap } from './envelope/surroundings.model.js';
import { modelPack } from './format.model.js';
import { encode, findAll, pack, unpack } from './index.js';

const [A, B, C] = ['Lunch?', 'Yes <&>', 'At noon, then.'].map((message) => encode(message));
const escaped = (text) =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');

it('finds each form, with its place', () => {
  const forms = [
    A,
    wrap(B, 5).replaceAll('\n', '\r\n> '),
    escaped(wrap(C, 30)).replaceAll('\n', '<br>'),
  ];
  const text = `DIROPQLZ is the magic. 😀 (${forms[0]})\n> ${forms[1]}\n\n<p>${forms[2]}</p>`;
  const expected = [A, B, C].map((bare, at) => {
    const start = text.indexOf(forms[at]);
    return { text: bare, start, end: start + forms[at].length };
  });
  expect(findAll(text)).toEqual(expected);
  expect(findAll(Buffer.from(`\ufeff${text}`, 'utf16le'))).toEqual(expected);
  expect(findAll('DIROPQLZ files start with DIROPQLZ.')).toEqual([]);
});

it('separates messages that touch, or share a quoted line', () => {
  const text = `${A}${B}\n> ${A} ${wrap(C, 40).replaceAll('\n', '\n> ')}`;
  expect(findAll(text).map((found) => found.text)).toEqual([A, B, A, C]);
});

it('reads a message among others as the reader does alone', () => {
  const random = seededRandom(3);
  const outcome = (text) => {
    try {
      return unpack(text);
    } catch {
      return 'refused';
    }
  };
  for (let trial = 0; trial < 200; trial++) {
    const { text } = (trial % 2 ? surround : markLines)(encode(`${random(1e6)}`), random);
    const found = findAll(`${A} and\n\n${text}`).slice(1);
    expect(found[0] ? outcome(found[0].text) : 'refused', text).toBe(outcome(text));
  }
});

it.each([
  ['cut off', B.slice(0, -9), 'LENGTH_MISMATCH'],
  ['damaged in its first digits', B.replace('Z00', 'Z0x'), 'LENGTH_MISMATCH'],
  ['in Ascii85', faultyPack('ioioio', { ascii85: 'plain' }), 'INVALID_DIGIT'],
])('lists a message that is %s, with its error', (_, bad, code) => {
  const text = `${A}\n\n${bad}\n\n${C}`;
  const [first, second, third] = findAll(text);
  expect([first.text, second.start, third.text]).toEqual([A, A.length + 2, C]);
  expect(second.error).toMatchObject({ code, message: expect.stringContaining('(line 3, ') });
  expect(catchCodecError(() => unpack(second.text)).code).toBe(code);
});

it('shares the limit among programs that are far longer than their text', () => {
  const long = modelPack('o', { symbols: [6, ...Array(19).fill(0), 3], index: 2 ** 19 });
  const found = findAll(`${long}\n`.repeat(9) + pack('io'), { maxCommands: 2 ** 20 });
  expect(found.map(({ error }) => error?.option ?? '-').join(' ')).toMatch(
    /^(- )+(maxCommands )+-$/,
  );
});
