import fc from 'fast-check';

const byte = fc.oneof(fc.constantFrom(0, 0x31, 0x5c, 0x80, 0xff), fc.nat(255));
const count = fc.oneof(fc.constantFrom(1, 1, 2, 3, 127, 128, 129, 255, 256), fc.nat(800));
const run = fc.tuple(byte, count).map(([value, length]) => Array(length).fill(value));
const noise = fc.array(fc.nat(3), { maxLength: 300, size: 'max' });

/** Runs whose lengths sit on each form's limits, between stretches of noise. */
export const runnyBytes = fc
  .array(fc.oneof(run, run, noise))
  .map((parts) => Uint8Array.from(parts.flat()));
