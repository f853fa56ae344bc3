/** Measures how often one changed character in a `.dopqlz` gives a wrong message, not an error. */
import { CodecError, decode, encode, type EncodeOptions } from '@dopql/container';
import { proseBytes, seededRandom } from '@dopql/internal/samples';

const LENGTHS = [12, 140, 1000, 5000, 50_000];
const MESSAGES = 50;
const CHANGES_EACH = 1000;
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

function measure(length: number, strategy: EncodeOptions['strategy']): object {
  const counts = { error: 0, right: 0, wrong: 0 };
  let characters = 0;
  for (let seed = 0; seed < MESSAGES; seed++) {
    const message = proseBytes(length, seed);
    const text = encode(message, { strategy });
    characters += text.length;
    for (let change = 0; change < CHANGES_EACH; change++)
      counts[outcome(changeOne(text), message)]++;
  }
  return {
    bytes: length,
    strategy: strategy ?? 'smallest',
    characters: Math.round(characters / MESSAGES),
    ...counts,
    'wrong: 1 in': Math.round((MESSAGES * CHANGES_EACH) / counts.wrong),
  };
}

console.table(
  LENGTHS.flatMap((length) => [measure(length, undefined), measure(length, 'tagged-table')]),
);
