import { catchCodecError, fromUtf8, proseBytes } from '@dopql/internal/testing';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { CodecError, decode, encode, isPacked, unpack } from '../index.js';
import { stagesOf } from '../steps.js';

const MESSAGE = fromUtf8(proseBytes(400));
const TEXT = encode(MESSAGE);
const wrap = (text, width) => text.match(new RegExp(`.{1,${width}}`, 'g')).join('\n');
const quote = (text, prefix) => text.replace(/^/gm, prefix);
const html = (text) =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');

/** Each takes a message, wrapped or not. */
const FORMS = [
  ...[
    '`_`',
    '``_``',
    '```_```',
    '```text\n_```',
    '(_)',
    '<_>',
    '{_}',
    '**_**',
    '~~_~~',
    '||_||',
  ].map((form) => [form, (text) => form.replace('_', () => text)]),
  ['underscores', (text) => `_${text}_`],
  ['nested marks in a sentence', (text) => `See (**\`${text}\`**), will you?`],
  ['!', (text) => `Look: ${text}!`],
  ['?!', (text) => `Is it ${text}?! Yes`],
  ['! inside and ? outside', (text) => `(${text}!)?`],
  ...['> ', '> > ', '>', '>> ', '# ', '#', '// ', ' * ', '-- ', '; ', '| ', '\t> # ', '│ '].map(
    (prefix) => [
      `"${prefix}" before each line`,
      (text) => quote(`Hello,\n\n${text}\n\nbye`, prefix),
    ],
  ),
  ['a prefix, words and backticks', (text) => quote(`Here: \`${text}\`!`, '> > ')],
  ['a prefix that loses its spaces', (text) => `> > ${text.replaceAll('\n', '\n>> ')}`],
  ['a prefix on blank lines between', (text) => quote(text.replaceAll('\n', '\n\n'), '> ')],
  ['a block comment', (text) => `/* ${text.replaceAll('\n', '\n * ')}*/`],
  ['a prefix and CRLF', (text) => quote(text, '> ').replaceAll('\n', '\r\n')],
  ['a prefix and CR', (text) => quote(text, '# ').replaceAll('\n', '\r')],
  ['HTML escapes', html],
  [
    'numeric escapes',
    (text) => text.replace(/[&<`]/g, (mark) => `&#x${mark.charCodeAt(0).toString(16)};`),
  ],
  ['an element with line breaks', (text) => `<p>See ${html(text).replaceAll('\n', '<br>\n')}</p>`],
  ['an archived mail', (text) => `<pre>${html(quote(`<${text}>`, '> '))}</pre>`],
];

describe.each(FORMS)('sent as %j', (_, send) => {
  it('reads at any width, in UTF-16 too', () => {
    for (const width of [1, 5, 12, 40, 72, TEXT.length - 1, TEXT.length]) {
      const sent = send(wrap(TEXT, width));
      expect(fromUtf8(decode(sent)), `width ${width}`).toBe(MESSAGE);
      if (width > 12 || !sent.includes('<br>')) expect(isPacked(sent), `width ${width}`).toBe(true);
    }
    expect(stagesOf(Buffer.from(`\ufeff${send(wrap(TEXT, 72))}`, 'utf16le')).bare).toBe(TEXT);
  });

  it('blames a stray character by its place in the text as given', () => {
    const sent = send(wrap(`${TEXT.slice(0, 300)}é${TEXT.slice(301)}`, 72));
    const offset = sent.indexOf('é');
    const lines = sent.slice(0, offset).split(/\r\n?|\n/);
    const error = catchCodecError(() => decode(sent));
    expect(error).toMatchObject({ code: 'INVALID_DIGIT', offset });
    expect(error.message).toContain(`(line ${lines.length}, column ${lines.at(-1).length + 1})`);
  });
});

describe('refuses', () => {
  const quoted = quote(wrap(TEXT, 72), '> ');
  it.each([
    ['a closing mark that nothing opens', `${TEXT})`, 'LENGTH_MISMATCH', TEXT.length],
    ['the wrong closing mark', `(${TEXT}>`, 'LENGTH_MISMATCH', TEXT.length + 1],
    ['a closing mark too many', `*${TEXT}**`, 'LENGTH_MISMATCH', TEXT.length + 1],
    ['a bullet as emphasis', `* ${TEXT}*`, 'LENGTH_MISMATCH', TEXT.length + 2],
    ['digits after the marks', `${TEXT}!x`, 'LENGTH_MISMATCH', TEXT.length],
    ['a prefix that the magic lacks', quoted.slice(2), 'LENGTH_MISMATCH', expect.any(Number)],
    ['a quoted message that is cut off', quoted.slice(0, -1), 'LENGTH_MISMATCH', quoted.length - 1],
    ['a second quoted message', `${quoted}\n${quoted}`, 'SECOND_MESSAGE', quoted.length + 3],
  ])('%s', (_, text, code, offset) => {
    const error = catchCodecError(() => decode(text));
    expect(error).toMatchObject({ code, offset });
  });

  it('a later line without the prefix, and says so', () => {
    const text = quoted.replace(/\n> (.*)$/, '\n$1');
    expect(catchCodecError(() => decode(text)).message).toContain('lacks the quoting prefix');
  });

  it('a quoted message over maxCommands', () => {
    expect(catchCodecError(() => unpack(html(quoted), { maxCommands: 9 })).code).toBe(
      'COMMAND_LIMIT',
    );
  });
});

describe('gives no wrong message', () => {
  const bytes = Array.from({ length: 256 }, (_, byte) => Uint8Array.of(byte));
  const read = (text) => {
    try {
      return decode(text);
    } catch (error) {
      if (error instanceof CodecError) return undefined;
      throw error;
    }
  };

  it('where a quoting mark could stand in for the last digit', () => {
    for (const message of bytes) {
      const text = encode(message);
      expect(decode(quote(wrap(text, text.length - 1), '> '))).toEqual(message);
    }
  });

  it('where an inserted character pushes out a last digit that ends sentences', () => {
    const endInMarks = bytes.filter((message) => /[!?]$/.test(encode(message)));
    expect(endInMarks.length).toBeGreaterThan(0);
    for (const message of endInMarks) {
      const text = encode(message);
      for (let at = 47; at < text.length; at++) {
        for (let code = 0x21; code < 0x7f; code++) {
          const damaged = text.slice(0, at) + String.fromCharCode(code) + text.slice(at);
          expect(read(damaged) ?? message, damaged).toEqual(message);
        }
      }
    }
  });
});

it('reads digits that look like a prefix or an escape as digits', () => {
  const at = TEXT.indexOf('>');
  expect(fromUtf8(decode(`> ${TEXT.slice(0, at)}\n${TEXT.slice(at)} &amp; more`))).toBe(MESSAGE);
});

it('reads a prefix of letters, where the magic is on one line', () => {
  expect(fromUtf8(decode(quote(wrap(TEXT, 72), 'REM ')))).toBe(MESSAGE);
});

it('reads a quoted message with many blank lines after its first line', () => {
  const sent = quote(wrap(TEXT, 72), '> ').replace('\n', '\n'.repeat(600));
  expect(fromUtf8(decode(sent))).toBe(MESSAGE);
});

it('never takes an escaped letter of the magic for a quoting mark', () => {
  const escaped = (letters, count) =>
    letters.replace(/./g, (letter) => `\n&#${letter.charCodeAt(0)};`.repeat(count));
  expect(isPacked(`D${escaped('IROPQLZ00000', 1)}`)).toBe(true);
  expect(isPacked(`D${escaped('IROPQLZ00000', 2)}`)).toBe(false);
  expect(fromUtf8(decode(`D${escaped('IROPQLZ', 20)}x ${TEXT}`))).toBe(MESSAGE);
});

it('calls onProgress while it collects the digits of a long text', () => {
  let now = 0;
  const clock = vi.spyOn(Date, 'now').mockImplementation(() => (now += 1000));
  onTestFinished(() => clock.mockRestore());
  const onProgress = () => {
    throw new Error('deadline');
  };
  const cutOff = TEXT.slice(0, 60) + ' '.repeat(2 ** 20);
  expect(() => decode(cutOff, { onProgress })).toThrow('deadline');
});
