/** Suffix arrays by DC3 (Kärkkäinen and Sanders, 2003). */
export { CodecError } from '@dopql/internal';

/** The start of every suffix of `text`, in rising order of the suffixes. */
export function suffixArray(
  text: Uint8Array | Uint16Array | Uint32Array | Int32Array | readonly number[],
): Int32Array<ArrayBuffer> {
  const ranks = new Map([...new Set(text)].sort((a, b) => a - b).map((value, i) => [value, i + 1]));
  const symbols = new Int32Array(text.length + 3);
  for (let i = 0; i < text.length; i++) symbols[i] = ranks.get(text[i]) as number;
  return sort(symbols, text.length, ranks.size);
}

function radixPass(
  from: Int32Array,
  keys: Int32Array,
  shift: number,
  top: number,
): Int32Array<ArrayBuffer> {
  const starts = new Int32Array(top + 2);
  const to = new Int32Array(from.length);
  for (let i = 0; i < from.length; i++) starts[keys[from[i] + shift] + 1]++;
  for (let key = 0; key <= top; key++) starts[key + 1] += starts[key];
  for (let i = 0; i < from.length; i++) to[starts[keys[from[i] + shift]]++] = from[i];
  return to;
}

function sort(text: Int32Array, n: number, top: number): Int32Array<ArrayBuffer> {
  if (n < 2) return new Int32Array(n);
  const ones = Math.ceil(n / 3);
  const count = ones + Math.floor(n / 3);
  const position = (i: number): number => (i < ones ? 3 * i + 1 : 3 * (i - ones) + 2);
  let samples = new Int32Array(count).map((_, i) => position(i));
  for (const shift of [2, 1, 0]) samples = radixPass(samples, text, shift, top);
  const reduced = new Int32Array(count + 3);
  let names = 0;
  samples.forEach((p, i) => {
    const q = samples[i - 1];
    if (
      i === 0 ||
      text[p] !== text[q] ||
      text[p + 1] !== text[q + 1] ||
      text[p + 2] !== text[q + 2]
    )
      names++;
    reduced[Math.floor(p / 3) + (p % 3 === 1 ? 0 : ones)] = names;
  });
  if (names < count) samples = sort(reduced, count, names).map(position);
  const rank = new Int32Array(n + 3);
  samples.forEach((p, i) => (rank[p] = i + 1));
  const others = radixPass(
    samples.filter((p) => p % 3 === 1).map((p) => p - 1),
    text,
    0,
    top,
  );
  const before = (p: number, q: number): number =>
    text[p] - text[q] ||
    (p % 3 === 1
      ? rank[p + 1] - rank[q + 1]
      : text[p + 1] - text[q + 1] || rank[p + 2] - rank[q + 2]);
  const result = new Int32Array(n);
  for (let k = 0, i = n % 3 === 1 ? 1 : 0, j = 0; k < n; k++) {
    result[k] =
      j === ones || (i < count && before(samples[i], others[j]) < 0) ? samples[i++] : others[j++];
  }
  return result;
}
