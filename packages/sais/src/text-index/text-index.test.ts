import { catchCodecError, utf8 } from '@dopql/internal/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createTextIndex } from '../index.js';

/** Every substring of whole code points, with its hits in order. */
function substringsOf(documents) {
  const hitsOf = new Map();
  documents.forEach((text, document) => {
    const points = [...text];
    for (let start = 0, offset = 0; start < points.length; offset += points[start++].length) {
      for (let end = start + 1; end <= points.length; end++) {
        const part = points.slice(start, end).join('');
        hitsOf.set(part, [...(hitsOf.get(part) ?? []), { document, offset }]);
      }
    }
  });
  return hitsOf;
}

/** Every right answer. */
function longestNaively(hitsOf, qualifies) {
  const matches = [...hitsOf].filter(([, hits]) => qualifies(hits));
  const most = Math.max(...matches.map(([text]) => text.length));
  const longest = matches.filter(([text]) => text.length === most);
  return longest.length > 0 ? longest.map(([text, hits]) => ({ text, hits })) : [undefined];
}

const stringsOf = (units, maxLength) => fc.string({ unit: fc.constantFrom(...units), maxLength });
const pairs = (hits) => hits.map(({ document, offset }) => `${document}:${offset}`).join(' ');
const everyValue = (count) => Array.from({ length: count }, (_, value) => value);

describe('createTextIndex', () => {
  it.each([
    ['letters', ['a', 'b'], false],
    ['likely separators', ['\0', '\x01', '$', '\uffff'], false],
    // These share a first or a second half.
    ['surrogate pairs', ['😀', '😁', '\u{1fa00}', 'é'], false],
    ['lone surrogates', ['😀', '\ud83d', '\ude00'], false],
    ['bytes', ['\0', '\x01', '\xff'], true],
  ])('agrees with the naive model on %s', (_, units, isBytes) => {
    const given = (text) => (isBytes ? new Uint8Array(Buffer.from(text, 'latin1')) : text);
    const asGiven = (match) => match && { ...match, text: given(match.text) };
    const documentLists = fc.array(stringsOf(units, 10), { maxLength: 5 });
    fc.assert(
      fc.property(documentLists, fc.array(stringsOf(units, 3)), (documents, patterns) => {
        const index = createTextIndex(documents.map(given));
        const hitsOf = substringsOf(documents);
        for (const pattern of [...patterns, documents.join('')].filter(Boolean)) {
          const hits = hitsOf.get(pattern) ?? [];
          expect(index.locate(given(pattern))).toEqual(hits);
          expect(index.count(given(pattern))).toBe(hits.length);
        }
        const expectLongest = (match, qualifies) =>
          expect(longestNaively(hitsOf, qualifies).map(asGiven)).toContainEqual(match);
        const inDocuments = (count) => (hits) =>
          new Set(hits.map((hit) => hit.document)).size >= count;
        expectLongest(index.longestRepeat(), (hits) => hits.length > 1);
        expectLongest(index.longestCommon(), inDocuments(documents.length));
        for (const minDocuments of [1, 2, 3]) {
          expectLongest(index.longestCommon({ minDocuments }), inDocuments(minDocuments));
        }
      }),
    );
  });

  it('gives string indices for strings, and byte offsets for bytes', () => {
    const documents = ['é😀 café', 'café'];
    expect(pairs(createTextIndex(documents).locate('fé'))).toBe('0:6 1:2');
    expect(pairs(createTextIndex(documents.map(utf8)).locate('fé'))).toBe('0:9 1:2');
  });

  it('matches an empty pattern at every offset', () => {
    expect(pairs(createTextIndex(['ab', '', 'c']).locate(''))).toBe('0:0 0:1 2:0');
    expect(createTextIndex([]).count('')).toBe(0);
  });

  it('breaks a tie by sort order', () => {
    const index = createTextIndex(['xy.ab', 'ab,xy']);
    expect([index.longestRepeat().text, index.longestCommon().text]).toEqual(['ab', 'ab']);
    expect(index.longestCommon({ minDocuments: 1 }).text).toBe('ab,xy');
  });

  it.each([255, 256])('keeps documents of %i different bytes apart', (count) => {
    const bytes = Uint8Array.from(everyValue(count));
    const index = createTextIndex([bytes, bytes, bytes]);
    for (const byte of bytes) expect(index.count(Uint8Array.of(count - 1, byte))).toBe(0);
    expect(index.count(Uint8Array.of(count - 1))).toBe(3);
    expect(index.longestRepeat().text).toEqual(bytes);
  });

  it('indexes every UTF-16 unit, alone and in pairs', () => {
    const units = everyValue(2 ** 16).map((unit) => String.fromCharCode(unit));
    const index = createTextIndex([...units, '😀😁']);
    for (const unit of [0, 0xd83d, 0xdffe, 0xdfff, 0xffff]) {
      expect(pairs(index.locate(units[unit]))).toBe(`${unit}:0`);
    }
    expect(pairs(index.locate('😁'))).toBe('65536:2');
  });

  it('indexes many thousands of documents', () => {
    const documents = everyValue(20_000).map((i) => `${i * 7} item ${i}`);
    const index = createTextIndex(documents);
    const hits = documents.flatMap((text, document) =>
      [...text.matchAll(/(?=77)/g)].map(({ index: offset }) => ({ document, offset })),
    );
    expect(pairs(index.locate('77'))).toBe(pairs(hits));
    expect(index.longestCommon().text).toBe(' item ');
  });

  it('finds a long pattern in a long run', () => {
    const index = createTextIndex(['a'.repeat(9000), 'a'.repeat(6000)]);
    expect(index.count('a'.repeat(5000))).toBe(4001 + 1001);
    expect(pairs(index.longestRepeat().hits)).toBe('0:0 0:1');
    expect(index.longestCommon().text).toHaveLength(6000);
  });

  it('is not affected by later changes to its input', () => {
    const [strings, bytes] = [['abab'], utf8('abab')];
    const indexes = [createTextIndex(strings), createTextIndex([bytes])];
    strings.pop();
    bytes.fill(0);
    expect(indexes.map((index) => index.longestRepeat().text)).toEqual(['ab', utf8('ab')]);
  });

  it.each([
    [() => createTextIndex('banana'), /an array, such as \[text\]/],
    [() => createTextIndex(['a', utf8('b')]), /document 1 differs/],
    [() => createTextIndex(['a', null]), /document 1 must be/],
    [() => createTextIndex([Uint16Array.of(300)]), /not Uint16Array/],
    [() => createTextIndex(['a']).count(utf8('a')), /as the documents are/],
    [() => createTextIndex([utf8('a')]).locate(/a/), /not RegExp/],
    [() => createTextIndex(['a']).longestCommon(2), /options/],
    [() => createTextIndex(['a']).longestCommon({ minDocuments: 0 }), /minDocuments/],
  ])('refuses %s', (attempt, message) => {
    const error = catchCodecError(attempt);
    expect(error.code).toBe('INVALID_ARGUMENT');
    expect(error.message).toMatch(message);
  });

  it('refuses too much text before it reads any', () => {
    const documents = Array(5000).fill(new Uint8Array(1e6));
    expect(catchCodecError(() => createTextIndex(documents)).code).toBe('OUT_OF_MEMORY');
  });
});
