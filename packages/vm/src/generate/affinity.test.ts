import { proseBytes, randomBytes } from '@dopql/internal/testing';
import { expect, it } from 'vitest';
import { measureAffinity } from './affinity.js';
import { takeCensus } from './census.js';

it.each([0, 4095, 4099, 130_001])('counts each of %i bytes', (length) => {
  const message = randomBytes(length);
  const counts = new Float64Array(256);
  for (const byte of message) counts[byte]++;
  expect(takeCensus(message).counts).toEqual(counts);
});

it.each([
  [-1, -2],
  [1, 1],
])('measures affinity by its definition, for the context at %i and %i', (first, second) => {
  const message = proseBytes(9000);
  const census = takeCensus(message);
  const margin = Math.max(Math.abs(first), Math.abs(second));
  const contexts = new Map();
  for (let i = margin; i < message.length - margin; i++) {
    const context = `${message[i + first]} ${message[i + second]}`;
    contexts.set(context, [...(contexts.get(context) ?? []), message[i]]);
  }
  const groups = [...contexts.values()];
  const all = groups.flat();
  const share = (bytes, byte) => bytes.filter((other) => other === byte).length / bytes.length;

  // An earlier message must leave no counts behind.
  const noise = randomBytes(70_000);
  measureAffinity(noise, takeCensus(noise), [first, second]);
  const affinity = measureAffinity(message, census, [first, second]);
  for (const a of census.used.slice(0, 3)) {
    for (const b of census.used) {
      let met = 0;
      for (const bytes of groups) met += bytes.length * share(bytes, a) * share(bytes, b);
      expect(affinity(a, b)).toBeCloseTo(met / (all.length * share(all, a) * share(all, b)), 9);
    }
  }
});
