/**
 * The text index of `sais` beside mnemonist's generalized suffix array. That has no search of its
 * own, so a plain binary search over its array is timed. It also misplaces suffixes, which makes
 * some of its answers wrong, so it gets weaker checks than ours.
 */
import { createTextIndex, type TextHit, type TextIndex } from '@dopql/sais';
import { GeneralizedSuffixArray } from 'mnemonist';
import { assertSame, benchCase, type Case } from './case.js';
import { corpusFile, joinedCorpus, once } from './inputs.js';

const latin1 = (bytes: Uint8Array): string => Buffer.from(bytes).toString('latin1');
const alice = once(() => latin1(corpusFile('alice29.txt')));
const corpus = once(() => latin1(joinedCorpus()));

function cut(text: string, count: number): string[] {
  const size = Math.ceil(text.length / count);
  return Array.from({ length: count }, (_, i) => text.slice(i * size, (i + 1) * size));
}

function patternsOf(text: string, count: number): string[] {
  return cut(text, count).map((part, i) => part.slice(0, 4 + (i % 12)));
}

function scan(documents: string[], pattern: string): TextHit[] {
  const hits = [];
  for (const [document, text] of documents.entries()) {
    for (let offset = -1; (offset = text.indexOf(pattern, offset + 1)) >= 0;) {
      hits.push({ document, offset });
    }
  }
  return hits;
}

function countInPeer({ array, text }: GeneralizedSuffixArray, pattern: string): number {
  const bisect = (isBefore: (prefix: string) => boolean): number => {
    let low = 0;
    for (let high = array.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (isBefore(text.slice(array[middle], array[middle] + pattern.length) as string))
        low = middle + 1;
      else high = middle;
    }
    return low;
  };
  return bisect((prefix) => prefix <= pattern) - bisect((prefix) => prefix < pattern);
}

function checkInBoth(result: unknown, text: string): void {
  if (!cut(text, 2).every((half) => half.includes(result as string)))
    throw new Error('not in both');
}

/** Throws unless `result` is in both documents, and nothing longer is. */
function checkCommon(result: unknown, text: string): void {
  const [first, second] = cut(text, 2);
  checkInBoth(result, text);
  const longer = new Set<string>();
  const length = (result as string).length + 1;
  for (let at = 0; at + length <= first.length; at++) longer.add(first.slice(at, at + length));
  for (let at = 0; at + length <= second.length; at++) {
    if (longer.has(second.slice(at, at + length))) throw new Error('not the longest');
  }
}

function buildCase(name: string, input: () => string, count: number, hasPeer: boolean): Case {
  const checkCounts = (index: unknown, text: string): void => {
    const patterns = patternsOf(text, 20);
    const expected = patterns.map((pattern) => scan(cut(text, count), pattern).length);
    assertSame(patterns.map((index as TextIndex).count), expected);
  };
  const mnemonist = {
    name: 'mnemonist (order not checked)',
    run: (text: string) => new GeneralizedSuffixArray(cut(text, count)),
    check(peer: unknown): void {
      const { array, text } = peer as GeneralizedSuffixArray;
      assertSame(
        Int32Array.from(array).sort(),
        Array.from(text, (_, i) => i),
      );
    },
  };
  return benchCase<string>({
    name: `createTextIndex ${name} in ${count} documents`,
    input,
    run: (text) => createTextIndex(cut(text, count)),
    check: checkCounts,
    peers: hasPeer ? [mnemonist] : [],
  });
}

const documents = once(() => cut(alice(), 100));
const patterns = once(() => patternsOf(alice(), 200));
const index = once(() => createTextIndex(documents()));
const peerIndex = once(() => new GeneralizedSuffixArray(documents()));
const scanAll = (): TextHit[][] => patterns().map((pattern) => scan(documents(), pattern));
const patternText = (): string => patterns().join('');

export const textIndexCases: Case[] = [
  buildCase('alice29.txt', alice, 100, true),
  buildCase('corpus', corpus, 10_000, false),
  benchCase<string>({
    name: 'text index, count 200 patterns',
    input: patternText,
    run: () => patterns().map(index().count),
    check: (counts) =>
      assertSame(
        counts,
        scanAll().map(({ length }) => length),
      ),
    peers: [
      {
        name: "search of mnemonist's array (some counts wrong)",
        run: () => patterns().map((pattern) => countInPeer(peerIndex(), pattern)),
        check(counts) {
          const right = scanAll().filter(({ length }, i) => length === (counts as number[])[i]);
          if (right.length < patterns().length / 2) throw new Error('most counts are wrong');
        },
      },
    ],
  }),
  benchCase<string>({
    name: 'text index, locate 200 patterns',
    input: patternText,
    run: () => patterns().map(index().locate),
    check: (hits) => assertSame(JSON.stringify(hits), JSON.stringify(scanAll())),
    peers: [{ name: 'indexOf', run: scanAll }],
  }),
  benchCase<string>({
    name: 'createTextIndex and longestCommon, halves of alice29.txt',
    input: alice,
    run: (text) => createTextIndex(cut(text, 2)).longestCommon()?.text,
    check: checkCommon,
    peers: [
      {
        name: 'mnemonist (not the longest)',
        check: checkInBoth,
        run: (text) => new GeneralizedSuffixArray(cut(text, 2)).longestCommonSubsequence(),
      },
    ],
  }),
];
