/**
 * DC3 beside mnemonist's. That takes many seconds on the joined corpus, so the target is measured on
 * alice29.txt. It also misplaces suffixes in all but short texts, so past 100 bytes it is only
 * checked to return each position once.
 */
import { suffixArray } from '@dopql/dc3';
import { suffixArray as inducedSort } from '@dopql/sais';
import { SuffixArray } from 'mnemonist';
import { assertSame, benchCase, type Case, type Contender } from '../case.js';
import { corpusFile, growthCases, once, standardInputs } from '../inputs.js';

function checkOrder(order: unknown, text: Uint8Array): void {
  assertSame(order, inducedSort(text));
}

function mnemonist(text: () => Uint8Array, isShort: boolean): Contender<Uint8Array> {
  const asString = once(() => Buffer.from(text()).toString('latin1'));
  return {
    name: isShort ? 'mnemonist' : 'mnemonist (order not checked)',
    run: () => new SuffixArray(asString()).array,
    check(order) {
      if (isShort) checkOrder(order, text());
      assertSame(Int32Array.from(order as number[]).sort(), [...text().keys()]);
    },
  };
}

function sortCase(name: string, input: () => Uint8Array, peers: Contender<Uint8Array>[]): Case {
  return benchCase<Uint8Array>({
    name: `suffixArray ${name}`,
    input,
    run: suffixArray,
    check: checkOrder,
    peers,
  });
}

const alice = (): Uint8Array => corpusFile('alice29.txt');

export const cases: Case[] = [
  sortCase('alice29.txt', alice, [{ ...mnemonist(alice, false), target: 10, goal: 25 }]),
  ...standardInputs.map(([name, input]) =>
    sortCase(name, input, name === 'corpus' ? [] : [mnemonist(input, name === '100 B')]),
  ),
  ...growthCases<Uint8Array>({
    name: 'suffixArray',
    length: 1_000_000,
    prepare: (sample) => sample,
    run: suffixArray,
    check: checkOrder,
  }),
];
