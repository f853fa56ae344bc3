import { suffixArray } from '@dopql/dc3';
import { catchCodecError, utf8 } from '@dopql/internal/testing';
import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { modelPack, programs } from './format.model.js';
import { pack, unpack } from './index.js';

describe('pack', () => {
  it.each([
    ['ioioio', 'DIROPQLZ00000000021^@s6000000{{U40{{a800000000000Gog'],
    ['iiipriiildqro', 'DIROPQLZ00000000050ssI2000000|W#B1Ox;F0t5m8000000FmPBaP$'],
  ])('gives the worked text for %s', (program, text) => {
    expect(pack(program)).toBe(text);
    expect(modelPack(program)).toBe(text);
    expect(unpack(text)).toBe(program);
  });

  it('agrees with a naive writer, and unpack undoes it', () => {
    fc.assert(
      fc.property(programs(fc), (program) => {
        expect(pack(program)).toBe(modelPack(program));
        expect(unpack(pack(program))).toBe(program);
      }),
      { numRuns: 300 },
    );
  });

  it('gives the same text with another sorter', () => {
    const sorter = vi.fn(suffixArray);
    expect(pack('iiipriiildqro', { suffixArray: sorter })).toBe(pack('iiipriiildqro'));
    expect(sorter).toHaveBeenCalled();
  });

  // In UTF-16, 汤 is the bytes of "l" and "d".
  const commented = '\ufeffIO! 汤 io\r\n\0io  io';
  it.each([
    ['text', commented],
    ['UTF-8', utf8(commented)],
    ['UTF-16LE', Buffer.from(commented, 'utf16le')],
    ['UTF-16BE', Buffer.from(commented, 'utf16le').swap16()],
  ])('keeps only the commands of %s', (_, source) => {
    expect(pack(source)).toBe(pack('ioioio'));
  });

  it("leaves the caller's bytes as they were", () => {
    const source = utf8('ioioio');
    pack(source);
    expect(source).toEqual(utf8('ioioio'));
  });

  it.each([1, 7, 26, 76])('wraps lines at %i characters', (wrap) => {
    const text = pack('ioioio', { wrap });
    expect(text.split('\n')).toEqual(pack('ioioio').match(new RegExp(`.{1,${wrap}}`, 'g')));
    expect(unpack(text)).toBe('ioioio');
  });

  it.each([
    ['an unmatched p', () => pack('io\nipo'), 'UNMATCHED_LOOP'],
    ['too many commands', () => pack('iiio', { maxCommands: 3 }), 'COMMAND_LIMIT'],
    ['a number', () => pack(7), 'INVALID_ARGUMENT'],
    ['a plain array', () => pack([0x6f]), 'INVALID_ARGUMENT'],
    ['null options', () => pack('io', null), 'INVALID_ARGUMENT'],
    ['a negative width', () => pack('io', { wrap: -1 }), 'INVALID_ARGUMENT'],
  ])('refuses %s', (_, action, code) => {
    expect(catchCodecError(action).code).toBe(code);
  });
});
