/** Memoryless sources, and their entropy, for tests. */
import { randomBytes, seededRandom } from '@dopql/internal/testing';

function sample(draw) {
  const random = seededRandom(7);
  const bytes = new Uint8Array(1_000_000);
  for (let i = 0; i < bytes.length; i++) bytes[i] = draw(random);
  return bytes;
}

/** Each makes 1 MB. */
export const SOURCES = [
  ['200 equally likely bytes', () => randomBytes(1_000_000, 1, 200)],
  ['a geometric source', () => sample((random) => Math.clz32(random(2 ** 32)))],
  ['95% one byte', () => sample((random) => (random(20) > 0 ? 200 : random(4)))],
];
export const VERY_SKEWED = ['99% one byte', () => sample((random) => (random(100) > 0 ? 0 : 1))];

export function countsOf(bytes) {
  const counts = Array(256).fill(0);
  for (let i = 0; i < bytes.length; i++) counts[bytes[i]]++;
  return counts;
}

/** The order-0 entropy of all of `bytes`, in bytes. */
export function entropyOf(bytes) {
  const used = countsOf(bytes).filter((count) => count > 0);
  return used.reduce((sum, count) => sum + (count * Math.log2(bytes.length / count)) / 8, 0);
}

export function encodeWith(model, encoder, symbols) {
  for (let i = 0; i < symbols.length; i++) model.encode(encoder, symbols[i]);
  return encoder.finish();
}
