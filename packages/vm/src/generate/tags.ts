/**
 * Tags: a comment in the form of a loop that is never entered, `p…q` on a zero cell, ending each word.
 *
 * The BWT predicts each command from those after it, so it meets a word from its end. Once it has
 * passed the tag, the byte is known and the rest of the word costs next to nothing. A walk spells a
 * byte as a long chain of two-way choices; a tag takes about two choices of seven ways, which suit
 * move-to-front and a single Huffman code far better.
 */
import { measureAffinity, type Affinity } from './affinity.js';
import type { Census } from './census.js';
import type { Codebook } from './codebook.js';

/** Six of the seven ways. The last is the `p` that opens the tag. */
const LETTERS = ['d', 'i', 'l', 'o', 'r', 'pq'];
/** `pq` is longer than the others, so it goes to the lightest branch. */
const SHORT_LETTERS = 5;

/** Bytes that share the end of their tags, the most frequent first. */
interface Branch {
  bytes: number[];
  weight: number;
}

/** Adds a tag to each word of `book`. Its words must end on a zero cell. */
export function withTags(message: Uint8Array, census: Census, book: Codebook): Codebook {
  const { counts, used } = census;
  const affinity = measureAffinity(message, census, [1, 1]);
  const words: string[] = [];

  /** The most frequent of `bytes` gets `tag` itself, and the others get longer ones that end so. */
  function label([head, ...rest]: number[], tag: string): void {
    words[head] = `${book.words[head]}p${tag}q`;
    const branches = tag === '' ? dealApart(rest, counts, affinity) : mergeRarest(rest, counts);
    // Letters in the order of the words keep like words together, which lengthens the BWT's runs.
    const short = branches.splice(0, SHORT_LETTERS);
    short.sort((a, b) => (book.words[a.bytes[0]] < book.words[b.bytes[0]] ? -1 : 1));
    [...short, ...branches].forEach((branch, i) => label(branch.bytes, LETTERS[i] + tag));
  }

  if (used.length > 0) label(used, '');
  return { setup: book.setup, words };
}

/**
 * Puts each byte in the branch where it meets the others least. The first choice then nearly settles
 * the byte in any one context, and the second makes long runs. Returns the heaviest branch first.
 */
function dealApart(bytes: number[], counts: Float64Array, affinity: Affinity): Branch[] {
  const branches = bytes.slice(0, LETTERS.length).map((byte) => leaf(byte, counts));
  for (const byte of bytes.slice(LETTERS.length)) {
    const meetings = branches.map((branch) =>
      branch.bytes.reduce((sum, other) => sum + counts[other] * affinity(byte, other), 0),
    );
    const branch = branches[meetings.indexOf(Math.min(...meetings))];
    branch.bytes.push(byte);
    branch.weight += counts[byte];
  }
  return branches.sort(heavierFirst);
}

/** The top branches of a seven-way Huffman tree, the heaviest first. */
function mergeRarest(bytes: number[], counts: Float64Array): Branch[] {
  const ways = LETTERS.length + 1;
  const branches = bytes.map((byte) => leaf(byte, counts));
  // The first merge takes fewer, so that the last leaves exactly one branch for each letter.
  for (let take = ((bytes.length - ways) % (ways - 1)) + 2; branches.length >= ways; take = ways) {
    const merged = branches.splice(-take);
    branches.push({
      bytes: merged.flatMap((branch) => branch.bytes).sort((a, b) => counts[b] - counts[a]),
      weight: merged.reduce((sum, branch) => sum + branch.weight, 0),
    });
    branches.sort(heavierFirst);
  }
  return branches;
}

function leaf(byte: number, counts: Float64Array): Branch {
  return { bytes: [byte], weight: counts[byte] };
}

function heavierFirst(a: Branch, b: Branch): number {
  return b.weight - a.weight;
}
