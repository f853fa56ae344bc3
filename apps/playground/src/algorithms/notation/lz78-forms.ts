/** The three ways to write LZ78's pairs. */
import type { Lz78Pair, Lz78Step } from '@dopql/lz/steps';
import { spell } from '../../ui/format.js';
import { SYMBOL } from './lists.js';
import { readBits, readItems } from './settings.js';
import { LETTERS, readSymbol, type Notation } from './symbols.js';
import { formatTuple, readTuples } from './tuples.js';

const TEXT_PHRASE = new RegExp(String.raw`(\d{1,6})(?:[ ␣](${SYMBOL})|(?:\\n|‹0a›)?$)`, 'guy');

export const formatPair = ({ label, next }: Lz78Pair, notation: Notation): string =>
  formatTuple([label], next, notation);

/** As `0 a1 a2 a1\n`: it always ends with a label alone. */
export function formatText(pairs: Lz78Pair[]): string {
  const phrases = pairs.map(({ label, next }) =>
    next === null ? label : `${label} ${spell([next])}`,
  );
  return `${phrases.join('')}${pairs.at(-1)?.next === null ? '' : 0}\\n`;
}

/** Each label in as many bits as the largest so far, and each letter in 8. */
export function formatPacked(steps: Lz78Step[]): string {
  const field = (value: number | null, bits: number): string[] =>
    value === null || bits === 0 ? [] : [value.toString(2).padStart(bits, '0')];
  return steps
    .flatMap(({ label, labelBits, next }) => [...field(label, labelBits), ...field(next, 8)])
    .join(' ');
}

function readPacked(bits: string): Lz78Pair[] {
  const pairs: Lz78Pair[] = [];
  let at = 0;
  function take(width: number): number {
    if (at + width > bits.length) throw new Error(`the bits end within pair ${pairs.length + 1}`);
    return parseInt(`0${bits.slice(at, (at += width))}`, 2);
  }
  while (at < bits.length) {
    const label = take(32 - Math.clz32(pairs.length));
    pairs.push({ label, next: at < bits.length ? take(8) : null });
  }
  return pairs;
}

/** Reads any of the three, and names the `form` that it found. */
export function readPairs(text: string): { pairs: Lz78Pair[]; notation: Notation; form: string } {
  if (/^\s*[01]{8}[01\s]*$/.test(text)) {
    return { pairs: readPacked(readBits(text)), notation: LETTERS, form: 'packed bits' };
  }
  if (!/^\s*\d/.test(text)) {
    const { tuples, notation } = readTuples(text, 'pair', 1);
    const pairs = tuples.map(({ numbers: [label], next }) => ({ label, next }));
    return { pairs, notation, form: 'a list' };
  }
  const pairs = readItems(text, TEXT_PHRASE, 'phrase', 'a label, a space and a letter').map(
    ([label, next]) => ({ label: Number(label), next: next ? readSymbol(next) : null }),
  );
  return { pairs, notation: LETTERS, form: 'the text form' };
}
