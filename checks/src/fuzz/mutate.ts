/** Small changes to a valid input, of the kinds that reach a decoder's odd corners. */

export type Random = (bound: number) => number;
type Mutation = (bytes: number[], at: number, random: Random) => unknown;

const EDGE_BYTES = [0, 1, 2, 0x7f, 0x80, 0x81, 0xfe, 0xff];

const MUTATIONS: Mutation[] = [
  (bytes, at, random) => (bytes[at] ^= 1 << random(8)),
  (bytes, at, random) => (bytes[at] = random(256)),
  (bytes, at, random) => (bytes[at] = EDGE_BYTES[random(EDGE_BYTES.length)]),
  (bytes, at, random) => (bytes[at] = (bytes[at] + random(5) - 2) & 0xff),
  // A byte from elsewhere keeps a text format within its alphabet.
  (bytes, at, random) => (bytes[at] = bytes[random(bytes.length)]),
  (bytes, at, random) => bytes.splice(at, 0, random(256)),
  (bytes, at, random) => bytes.splice(at, 1 + random(4)),
  (bytes, at, random) => bytes.splice(random(bytes.length), 0, ...bytes.slice(at, at + random(40))),
  // Long stretches of one byte make enormous counts, lengths and varints.
  (bytes, at, random) => bytes.splice(at, 0, ...Array<number>(random(12)).fill(bytes[at] ?? 0)),
  (bytes, at, random) => bytes.fill(random(2) * 0xff, at, at + random(9)),
  (bytes, at) => (bytes.length = at),
];

export function mutate(valid: Uint8Array, random: Random): Uint8Array {
  const bytes = Array.from(valid);
  for (let count = 1 + random(1 + random(4)); count > 0; count--) {
    // Headers are short but decide the most, so half of the changes land near the start.
    const at = random(random(2) ? bytes.length : Math.min(bytes.length, 48));
    MUTATIONS[random(MUTATIONS.length)](bytes, at, random);
  }
  return Uint8Array.from(bytes);
}
