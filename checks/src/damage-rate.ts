/** Measures how often one changed character in a `.dopqlz` gives a wrong message, not an error. */
import { CodecError, decode, encode } from '@dopql/container';
import { proseBytes, seededRandom } from '@dopql/internal/samples';

const TRIALS = 100_000;
const LENGTHS = [1, 4, 12, 40, 140, 1000];
const MESSAGES_EACH = 100;
const random = seededRandom(1);

/** Any other printable ASCII character, at any place. */
function changeOne(text: string): string {
  const at = random(text.length);
  const code = 0x21 + ((text.charCodeAt(at) - 0x21 + 1 + random(93)) % 94);
  return text.slice(0, at) + String.fromCharCode(code) + text.slice(at + 1);
}

function outcome(text: string, message: Uint8Array): 'error' | 'right' | 'wrong' {
  try {
    return Buffer.compare(decode(text), message) === 0 ? 'right' : 'wrong';
  } catch (error) {
    if (error instanceof CodecError) return 'error';
    throw error;
  }
}

const rows = LENGTHS.map((length) => {
  const counts = { error: 0, right: 0, wrong: 0 };
  for (let seed = 0; seed < MESSAGES_EACH; seed++) {
    const message = proseBytes(length, seed);
    const text = encode(message);
    for (let trial = 0; trial < TRIALS / MESSAGES_EACH; trial++)
      counts[outcome(changeOne(text), message)]++;
  }
  return { 'message bytes': length, ...counts, 'wrong: 1 in': Math.round(TRIALS / counts.wrong) };
});
console.table(rows);
