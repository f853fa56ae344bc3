/** Suffix sorting beside libdivsufsort, which writes to a warm array where we make a fresh one. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { lcpArray, suffixArray } from '@dopql/sais';
import { benchCase, SelfTimed, type Case, type Contender } from '../case.js';
import {
  growthCases,
  joinedCorpus,
  largeInputs,
  once,
  standardInputs,
  workspace,
} from '../inputs.js';
import { compileC, timeProgram } from '../native.js';
import { textIndexCases } from '../text-index.js';

const driver = once(() => {
  const source = readFileSync(join(workspace, 'bench/peers/divsufsort.c'), 'utf8');
  return compileC('divsufsort', source, ['-ldivsufsort']);
});

const divsufsort: Contender<Uint8Array> = {
  name: 'libdivsufsort',
  available: () => driver() !== undefined,
  async run(text) {
    const { result } = await timeProgram([driver() as string], text);
    const { buffer } = new Uint8Array(result as Uint8Array);
    return new SelfTimed(new Float64Array(buffer, 0, 1)[0], new Int32Array(buffer, 8));
  },
};

const targeted = new Set(['corpus', ...largeInputs.map(([name]) => name)]);

/** `lcpArray` throws unless it gets the one right order. */
function checkOrder(order: unknown, text: Uint8Array): void {
  lcpArray(text, order as Int32Array);
}

/** Compares a sample of neighbours directly; all of them would take quadratic time on long runs. */
function checkLengths(result: unknown, text: Uint8Array): void {
  const order = suffixArray(text);
  for (let rank = 1; rank < text.length; rank += 101) {
    let length = 0;
    while (text[order[rank] + length] === text[order[rank - 1] + length]) length++;
    if ((result as Int32Array)[rank] !== length) throw new Error(`wrong length at rank ${rank}`);
  }
}

export const cases: Case[] = [
  ...[...standardInputs, ...largeInputs].map(([name, input]) =>
    benchCase<Uint8Array>({
      name: `suffixArray ${name}`,
      input,
      run: suffixArray,
      check: checkOrder,
      peers: [targeted.has(name) ? { ...divsufsort, target: 1.4, goal: 2.2 } : divsufsort],
    }),
  ),
  benchCase<Uint8Array>({
    name: 'suffixArray and lcpArray corpus',
    input: joinedCorpus,
    run: (text) => lcpArray(text, suffixArray(text)),
    check: checkLengths,
  }),
  ...textIndexCases,
  ...growthCases<Uint8Array>({
    name: 'suffixArray',
    length: 1_000_000,
    prepare: (sample) => sample,
    run: suffixArray,
    check: checkOrder,
  }),
];
