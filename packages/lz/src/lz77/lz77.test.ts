import { catchCodecError, fromHex, randomBytes, sameBytes, utf8 } from '@dopql/internal/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { lz77 } from '../index.js';

/** Reads triples written as `0,0,a 1,5,`. */
const parse = (text) =>
  (text.match(/\S+/g) ?? []).map((triple) => {
    const [offset, length, next] = triple.split(',');
    return { offset: +offset, length: +length, next: next ? next.charCodeAt(0) : null };
  });

describe('LZ77 triples', () => {
  it.each([
    ['a window of 4', 'bcabccabc', { window: 4 }, '0,0,b 0,0,c 0,0,a 3,2,c 4,3,'],
    ['an overlapping match', 'abababab!', {}, '0,0,a 0,0,b 2,6,!'],
    ['a short look-ahead', 'aaaaaaaa', { lookAhead: 2 }, '0,0,a 1,2,a 1,2,a 1,1,'],
    ['a match just outside the window', 'abca', { window: 2 }, '0,0,a 0,0,b 0,0,c 0,0,a'],
    ['the nearer of equal matches', 'axayaz', {}, '0,0,a 0,0,x 2,1,y 2,1,z'],
    ['a deep search', 'abcd-abce-abcd', {}, '0,0,a 0,0,b 0,0,c 0,0,d 0,0,- 5,3,e 5,4,d'],
    ['nothing', '', {}, ''],
  ])('%s', (_, text, options, triples) => {
    expect(lz77.encodeTriples(utf8(text), options)).toEqual(parse(triples));
    expect(lz77.decodeTriples(parse(triples))).toEqual(utf8(text));
  });

  it('tries no more places than searchDepth', () => {
    const seventh = (searchDepth) => lz77.encodeTriples(utf8('abcd-abceabcd'), { searchDepth })[6];
    expect([seventh(1)]).toEqual(parse('4,3,d'));
    expect([seventh(32)]).toEqual(parse('9,4,'));
  });

  it.each([
    ['a match before the start', parse('0,0,a 2,1,b'), 1],
    ['a match with no offset', parse('0,0,a 0,1,b'), 1],
    ['a negative length', parse('0,0,a 1,-1,b'), 1],
    ['no next byte before the end', parse('0,0,a 1,1, 0,0,b'), 1],
    ['null', [null], 0],
  ])('refuses %s', (_, triples, offset) => {
    const error = catchCodecError(() => lz77.decodeTriples(triples));
    expect(error).toMatchObject({ code: 'INVALID_DATA', offset });
  });

  it('refuses an enormous match', () => {
    const triples = parse('0,0,a 1,1e12,');
    expect(catchCodecError(() => lz77.decodeTriples(triples)).code).toBe('OUTPUT_LIMIT');
  });
});

describe('lz77', () => {
  it('writes the documented bits', () => {
    // 00 'a', 00 'b', then the length 3 as 10 1 and the offset 2 as 01.
    expect(lz77.encode(utf8('ababa'), { window: 4, lookAhead: 4 })).toEqual(
      fromHex('01040405 18462a80'),
    );
  });

  it('round-trips with any settings', () => {
    const options = fc.record({
      window: fc.constantFrom(1, 2, 3, 16, 100, 2 ** 24),
      lookAhead: fc.constantFrom(1, 2, 3, 40, 65_535),
      searchDepth: fc.constantFrom(1, 8),
    });
    fc.assert(
      fc.property(
        fc.nat(2000),
        fc.constantFrom(1, 2, 4, 256),
        options,
        (length, size, settings) => {
          const bytes = randomBytes(length, length, size);
          expect(sameBytes(lz77.decode(lz77.encode(bytes, settings)), bytes)).toBe(true);
        },
      ),
    );
  });

  it('finds a match at the far end of a large window', () => {
    const noise = randomBytes(2 ** 17);
    const bytes = Buffer.concat([noise, noise]);
    const encoded = lz77.encode(bytes, { window: 2 ** 17 });
    expect(encoded.length).toBeLessThan(lz77.encode(noise, { window: 2 ** 17 }).length + 300);
    expect(sameBytes(lz77.decode(encoded), bytes)).toBe(true);
  });

  it.each([
    ['a window of 0', '01000400', 'INVALID_DATA'],
    ['a match past the length', '01040404 18462a80', 'INVALID_DATA'],
    ['a match beyond the look-ahead', '01040205 18462a80', 'INVALID_DATA'],
    ['a match before the start', '01040405 18462b00', 'INVALID_DATA'],
    ['padding that is not zero', '01040405 18462a81', 'INVALID_DATA'],
    ['a huge length with no data', '010404 8080808004', 'TRUNCATED'],
  ])('refuses %s', (_, hex, code) => {
    expect(catchCodecError(() => lz77.decode(fromHex(hex))).code).toBe(code);
  });
});
