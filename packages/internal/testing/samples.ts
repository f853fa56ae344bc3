/** Seeded inputs for tests, benchmarks and fuzzing. */

/** Returns a function that gives whole numbers below its argument (xorshift32). */
export function seededRandom(seed: number): (bound: number) => number {
  let state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  return (bound) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.floor(((state >>> 0) / 2 ** 32) * bound);
  };
}

export function randomBytes(length: number, seed = 1, alphabetSize = 256): Uint8Array<ArrayBuffer> {
  const random = seededRandom(seed);
  const bytes = new Uint8Array(length);
  for (let i = 0; i < length; i++) bytes[i] = random(alphabetSize);
  return bytes;
}

export function repeatedByte(length: number): Uint8Array<ArrayBuffer> {
  return new Uint8Array(length).fill(0x61);
}

/** A prefix of the Fibonacci word `abaababa…`, which drives suffix sorters deepest. */
export function fibonacciBytes(length: number): Uint8Array<ArrayBuffer> {
  const bytes = repeatedByte(length).fill(0x62, 1, 2);
  for (
    let shorter = 1, longer = 2;
    longer < length;
    [shorter, longer] = [longer, longer + shorter]
  ) {
    bytes.copyWithin(longer, 0, shorter);
  }
  return bytes;
}

/** Made-up words with roughly the letter and word frequencies of prose. */
export function proseBytes(length: number, seed = 1): Uint8Array<ArrayBuffer> {
  const random = seededRandom(seed);
  const letters = 'etaoinshrdlcumwfgypbvkjxqz';
  const letter = (): string => letters[random(random(letters.length) + 1)];
  const words = Array.from({ length: 8192 }, (_, rank) =>
    Array.from({ length: 2 + random(rank < 64 ? 3 : 8) }, letter).join(''),
  );
  const bytes = new Uint8Array(length);
  for (let at = 0; at < length;) {
    const word = words[random(2 << random(13))] + (random(12) === 0 ? '.\n' : ' ');
    for (let i = 0; i < word.length && at < length; i++) bytes[at++] = word.charCodeAt(i);
  }
  return bytes;
}

/** Rows of a made-up spreadsheet: a tag, a row and a column that count up, and a small value. */
export function recordBytes(length: number, seed = 1): Uint8Array<ArrayBuffer> {
  const random = seededRandom(seed);
  const bytes = new Uint8Array(length);
  for (let cell = 0, at = 0; at < length; cell++) {
    const record = [3, 0, 9, 0, cell >> 3, cell >> 11, cell & 7, 0, 64, 0, 0, random(4), 0];
    for (let i = 0; i < record.length && at < length; i++) bytes[at++] = record[i];
  }
  return bytes;
}
