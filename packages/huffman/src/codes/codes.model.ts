/** Slow, obvious versions of what the package computes, and inputs that several tests share. */
import fc from 'fast-check';

export const sum = (values) => Array.from(values).reduce((total, value) => total + value, 0);

export const cost = (weights, lengths) => sum(Array.from(weights, (w, i) => w * lengths[i]));

export const kraftSum = (lengths) =>
  sum(Array.from(lengths, (length) => (length ? 2 ** -length : 0)));

/** The least cost of any prefix code within `maxLength`, by trying every count of leaves a level. */
export function leastCost(weights, maxLength) {
  const sorted = Array.from(weights)
    .filter(Boolean)
    .sort((a, b) => b - a);
  const known = new Map();
  const best = (placed, free, depth) => {
    if (placed === sorted.length) return 0;
    if (free === 0 || depth > maxLength) return Infinity;
    const key = `${placed} ${free} ${depth}`;
    if (!known.has(key)) {
      const here = sorted[placed] * depth + best(placed + 1, free - 1, depth);
      const deeper = best(placed, Math.min(2 * free, sorted.length), depth + 1);
      known.set(key, Math.min(here, deeper));
    }
    return known.get(key);
  };
  return best(0, 2, 1);
}

export const toBits = (bytes) =>
  Array.from(bytes, (byte) => byte.toString(2).padStart(8, '0')).join('');

export const fromBits = (bits) =>
  Uint8Array.from(bits.match(/.{1,8}/g) ?? [], (byte) => parseInt(byte.padEnd(8, '0'), 2));

export function fibonacci(count) {
  const numbers = [1, 1];
  while (numbers.length < count) numbers.push(numbers.at(-1) + numbers.at(-2));
  return numbers;
}

/** Each symbol, from `first` up, as many times as its count. */
export const withCounts = (counts, first = 0) =>
  Uint8Array.from(counts.flatMap((count, i) => new Array(count).fill(first + i)));

/** Weights with many ties, many zeros and a wide range. */
export const anyWeights = fc.array(
  fc.oneof(
    fc.nat(4),
    fc.nat(16).map((power) => 2 ** power),
    fc.nat(1000),
  ),
  { maxLength: 24, size: 'max' },
);

/** Up to 300 bytes from an alphabet of any size. */
export const anyText = fc
  .constantFrom(0, 1, 2, 5, 12, 40, 255)
  .chain((max) => fc.uint8Array({ max, maxLength: 300, size: 'max' }));

/** Reads the whole-file format bit by bit, as FORMAT.md states it. Also lists the blocks. */
export function readWholeFile(bytes) {
  let at = 1;
  const varint = () => (bytes[at] < 128 ? bytes[at++] : bytes[at++] - 128 + 128 * varint());
  const output = [];
  const blocks = [];
  for (let last = false; !last;) {
    const field = varint();
    const [length, kind] = [field >> 3, (field >> 1) & 3];
    last = field % 2 === 1;
    const size = [length, 1][kind] ?? varint();
    const body = bytes.subarray(at, (at += size));
    if (kind === 0) output.push(body);
    else if (kind === 1) output.push(new Uint8Array(length).fill(body[0]));
    const lengths = kind > 1 ? readBody(body, length, kind === 3, output) : undefined;
    blocks.push({ kind, length, lengths });
  }
  return { data: Buffer.concat(output), blocks };
}

function readBody(body, length, hasFourStreams, output) {
  let halves = 0;
  const token = () => (body[halves >> 1] >> (4 * (halves++ % 2))) & 15;
  const lengths = [];
  while (kraftSum(lengths) < 1) {
    const t = token();
    const count = t < 12 ? 1 : t === 12 ? 2 : t === 15 ? 16 * (token() + 1) : token() + 3;
    lengths.push(...new Array(count).fill(t < 12 ? t : t < 14 ? (lengths.at(-1) ?? 0) : 0));
  }
  // A code is keyed by its bits behind a leading 1.
  const symbols = new Map();
  for (let bits = 1, code = 2; bits <= 11; bits++, code *= 2) {
    lengths.forEach((found, symbol) => found === bits && symbols.set(code++, symbol));
  }
  const sizes = Math.ceil(halves / 2);
  const quarter = Math.floor(length / 4);
  let start = sizes + (hasFourStreams ? 6 : 0);
  const counts = hasFourStreams ? [quarter, quarter, quarter, length - 3 * quarter] : [length];
  counts.forEach((count, stream) => {
    let bit = 8 * start;
    const next = (code) =>
      symbols.get(code) ?? next(2 * code + ((body[bit >> 3] >> (bit++ % 8)) & 1));
    output.push(Uint8Array.from({ length: count }, () => next(1)));
    start += body[sizes + 2 * stream] + 256 * body[sizes + 2 * stream + 1];
  });
  return lengths;
}
