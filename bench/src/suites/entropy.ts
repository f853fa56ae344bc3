import { conditionalEntropy } from '@dopql/entropy';
import { benchCase, type Case } from '../case.js';
import { joinedCorpus } from '../inputs.js';

function modelEntropy(bytes: Uint8Array, order: number): number {
  const contexts = new Map<number, number>();
  const pairs = new Map<number, number>();
  for (let at = order; at < bytes.length; at++) {
    let context = 0;
    for (let i = at - order; i < at; i++) context = context * 256 + bytes[i];
    contexts.set(context, (contexts.get(context) ?? 0) + 1);
    pairs.set(context * 256 + bytes[at], (pairs.get(context * 256 + bytes[at]) ?? 0) + 1);
  }
  const sum = (counts: Map<number, number>): number =>
    [...counts.values()].reduce((total, count) => total + count * Math.log2(count), 0);
  return (sum(contexts) - sum(pairs)) / (bytes.length - order);
}

export const cases: Case[] = [0, 1, 3].map((order) =>
  benchCase({
    name: `order ${order}, corpus`,
    input: joinedCorpus,
    run: (bytes) => conditionalEntropy(bytes, order),
    check(bits, bytes) {
      if (!(Math.abs((bits as number) - modelEntropy(bytes, order)) < 1e-9))
        throw new Error('wrong entropy');
    },
  }),
);
