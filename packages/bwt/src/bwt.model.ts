/** The transform by its definition, and inputs that the tests share. */
import { fibonacciBytes, proseBytes, randomBytes, repeatedByte } from '@dopql/internal/testing';
import fc from 'fast-check';

export function sortRotations(bytes) {
  const text = Buffer.from(bytes).toString('latin1');
  const rows = Array.from(bytes, (_, i) => text.slice(i) + text.slice(0, i)).sort();
  const data = Uint8Array.from(rows, (row) => row.charCodeAt(row.length - 1));
  return { data, index: Math.max(rows.indexOf(text), 0) };
}

export const repeat = (bytes, copies) => new Uint8Array(Buffer.concat(Array(copies).fill(bytes)));

/** Short texts over small and large alphabets, half of them periodic. */
export const texts = fc
  .tuple(
    fc
      .constantFrom(1, 2, 7, 255)
      .chain((max) => fc.uint8Array({ max, maxLength: 90, size: 'max' })),
    fc.constantFrom(1, 1, 1, 2, 3, 40),
  )
  .map(([root, copies]) => repeat(root, copies));

/** Every text of `length` bytes below `size`. */
export const allTexts = (size, length) =>
  Array.from({ length: size ** length }, (_, number) =>
    Uint8Array.from({ length }, (_, i) => Math.floor(number / size ** i) % size),
  );

/** Long enough for blocks, hashing, several sections and every lane. */
export const longTexts = Object.entries({
  prose: () => proseBytes(70_001),
  'random bytes': () => randomBytes(65_536),
  '8 letters': () => randomBytes(65_536, 2, 8),
  '9 letters': () => randomBytes(40_000, 3, 9),
  '16 scattered bytes': () => randomBytes(40_000, 4, 16).map((x) => x * 17),
  'a 17th byte at the end': () => randomBytes(40_000, 5, 16).fill(200, -1),
  'a Fibonacci word': () => fibonacciBytes(50_000),
  'one byte': () => repeatedByte(50_000),
  'one byte and a larger one': () => repeatedByte(50_000).fill(255, 777, 778),
  'one byte and a smaller one': () => repeatedByte(50_000).fill(0, 777, 778),
  'three copies of prose': () => repeat(proseBytes(20_000), 3),
  'copies with one flaw': () => repeat(randomBytes(100), 400).fill(0, 30_000, 30_001),
});

/** A column as batches of runs. */
export function runsOf(column, batchLength = 1e5) {
  const starts = [...column.keys()].filter((row) => column[row] !== column[row - 1]);
  const heads = Uint8Array.from(starts, (row) => column[row]);
  const lengths = Float64Array.from(starts, (row, i) => (starts[i + 1] ?? column.length) - row);
  return Array.from({ length: Math.ceil(starts.length / batchLength) }, (_, batch) => ({
    heads: heads.subarray(batch * batchLength, (batch + 1) * batchLength),
    lengths: lengths.subarray(batch * batchLength, (batch + 1) * batchLength),
  }));
}
