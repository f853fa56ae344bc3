import { catchCodecError, fromUtf8, importPlain, sameBytes, utf8 } from '@dopql/internal/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { commandsOf, DEFAULT_MAX_COMMANDS, validate } from '../index.js';
import { KERNEL_THRESHOLD, WINDOW_LENGTH } from './windows.js';

const stripped = (text) => text.replace(/[^dilopqr]/g, '');

/** The offset of the first stray q, else of the last p left open. */
function firstMistake(text) {
  const open = [];
  for (const { 0: command, index } of text.matchAll(/[pq]/g)) {
    if (command === 'p') open.push(index);
    else if (open.pop() === undefined) return index;
  }
  return open.at(-1);
}

describe('commandsOf and validate', () => {
  const everyUnit = String.fromCharCode(...Array(0x300).keys());

  it.each([
    ['nothing', ''],
    ['only comments', 'HELLO, WORLD'],
    ['only commands', 'iiipriiildqro'],
    ['units whose low byte is a command', everyUnit],
    ['the same through the kernel', everyUnit.repeat(100)],
    [
      'every unit alone among commands',
      [...everyUnit].map((unit) => unit + 'i'.repeat(32)).join(''),
    ],
    ['three bytes a unit', `${'€'.repeat(2 * WINDOW_LENGTH - 1)}io`],
    ['a surrogate pair across two windows', `${'i'.repeat(WINDOW_LENGTH - 1)}😀o\ud800o`],
    ['loops deeper than a window', 'p'.repeat(70_000) + 'q'.repeat(70_000)],
  ])('read %s, as text and as bytes', (_, text) => {
    for (const source of [text, utf8(`ii${text}`).subarray(2)]) {
      expect(fromUtf8(commandsOf(source))).toBe(stripped(text));
      expect(fromUtf8(commandsOf(source, { nulTerminated: true }))).toBe(`${stripped(text)}\0`);
      expect(validate(source)).toBe(stripped(text).length);
    }
  });

  it('agree with a stack on whether and where loops are unmatched', () => {
    const part = fc.constantFrom(
      'pq',
      'pq',
      'pipqq',
      'i',
      ' ',
      'p',
      'q',
      'qp',
      'p'.repeat(17) + 'q'.repeat(17),
    );
    const lead = fc.constantFrom(0, KERNEL_THRESHOLD, WINDOW_LENGTH - 20);
    fc.assert(
      fc.property(lead, fc.array(part), fc.nat(20), (before, parts, after) => {
        const text = 'i'.repeat(before) + parts.join('') + 'o'.repeat(after);
        const offset = firstMistake(text);
        if (offset === undefined) expect(validate(text)).toBe(stripped(text).length);
        else
          expect(catchCodecError(() => validate(text))).toMatchObject({
            code: 'UNMATCHED_LOOP',
            offset,
          });
      }),
      { numRuns: 500 },
    );
  });

  it('give a fresh array of the exact size', () => {
    const source = Buffer.from('io'.repeat(KERNEL_THRESHOLD));
    commandsOf(source).fill(0);
    expect(source[0]).toBe(0x69);
    expect(commandsOf('i COMMENT o').buffer.byteLength).toBe(2);
  });

  it.each([3, 3 * KERNEL_THRESHOLD])('count only commands against a limit of %i', (count) => {
    const source = 'i '.repeat(count);
    expect(commandsOf(source, { maxCommands: count, nulTerminated: true })).toHaveLength(count + 1);
    for (const read of [commandsOf, validate]) {
      const error = catchCodecError(() => read(source, { maxCommands: count - 1 }));
      expect(error).toMatchObject({ code: 'COMMAND_LIMIT', option: 'maxCommands' });
    }
  });

  it('allow 2^28 commands by default', () => {
    expect(DEFAULT_MAX_COMMANDS).toBe(2 ** 28);
  });

  it('give the same bytes without WebAssembly', async () => {
    const plain = await importPlain(() => import('./commands.js'));
    const source = `${everyUnit}${'rroplq'.repeat(9)}`.repeat(100);
    expect(sameBytes(plain.commandsOf(source), commandsOf(source))).toBe(true);
  });
});
