/**
 * DC3 written to be read, with a record of every step, for teaching. It takes small inputs: the
 * record holds a few objects for each symbol of each level. The main entry gives the same order.
 */
import { asSymbols, type SymbolsInput } from '@dopql/internal';

export { CodecError, type CodecErrorCode, type Symbols, type SymbolsInput } from '@dopql/internal';

/** A symbol, or `null` past the end of the text. `null` sorts before every symbol. */
export type PaddedSymbol = number | null;

/** A position not divisible by 3, with the three symbols that start there. */
export interface Sample {
  position: number;
  triple: PaddedSymbol[];
}

/** A position divisible by 3, with the pair that it is sorted by. */
export interface NonSample {
  position: number;
  symbol: number;
  /** The rank of the sample that follows it. */
  nextRank: number;
}

/** One side of a comparison: one or two symbols, then the rank of the sample after them. */
export interface MergeKey {
  position: number;
  symbols: PaddedSymbol[];
  rank: number;
}

/** One step of the merge, between the heads of the two sorted lists. */
export interface Comparison {
  sample: MergeKey;
  nonSample: MergeKey;
  /** The smaller side, which goes to the result. */
  taken: 'sample' | 'nonSample';
}

/** One level of the recursion. Its fields are in the order in which they are worked out. */
export interface Level {
  /** The input, with 64-bit values replaced by their ranks, or the previous `reducedText`. */
  text: number[];
  /**
   * The positions 1, 4, 7…, then 2, 5, 8…. If the length leaves a remainder of 1, the first part
   * ends with a padding sample, at the position just past the text.
   */
  samples: Sample[];
  /** The samples after each radix pass: by third, second, then first symbol. Positions only. */
  radixPasses: number[][];
  /** The samples in the order of their triples. */
  sortedTriples: Sample[];
  /** The name of each of `sortedTriples`, from 1. Equal triples share a name. */
  names: number[];
  /** The name of each of `samples`. */
  reducedText: number[];
  /** Whether a name repeats. If so, `reducedText` is the text of the next level. */
  recurses: boolean;
  /** The positions of the samples in the order of their suffixes, the padding sample included. */
  sortedSamples: number[];
  /** By position, up to two past the end: a sample's place in `sortedSamples` from 1, or else 0. */
  ranks: number[];
  /** The positions 0, 3, 6…, in the order of their suffixes. */
  sortedNonSamples: NonSample[];
  /** The merge, until one list runs out. The rest of the other list follows uncompared. */
  comparisons: Comparison[];
  /** The suffix array of `text`. */
  result: number[];
}

/** Every level of DC3 on `text`, outermost first. The first level's `result` is the suffix array. */
export function suffixArraySteps(text: SymbolsInput): Level[] {
  return solve(Array.from(asSymbols(text)));
}

function solve(text: number[]): Level[] {
  const naming = nameSamples(text);
  const { samples, sortedTriples, reducedText } = naming;
  const recurses = new Set(reducedText).size < reducedText.length;
  const deeper = recurses ? solve(reducedText) : [];
  const inOrder = recurses ? deeper[0].result.map((index) => samples[index]) : sortedTriples;
  const sortedSamples = inOrder.map(({ position }) => position);

  const ranks = new Array<number>(text.length + 2).fill(0);
  sortedSamples.forEach((position, index) => (ranks[position] = index + 1));
  const byNextRank = sortedSamples
    .filter((position) => position % 3 === 1)
    .map((next) => ({ position: next - 1, symbol: text[next - 1], nextRank: ranks[next] }));
  const sortedNonSamples = radixPass(byNextRank, ({ symbol }) => symbol);

  const merged = merge(
    text,
    ranks,
    sortedSamples.filter((position) => position < text.length),
    sortedNonSamples.map(({ position }) => position),
  );
  return [
    { text, ...naming, recurses, sortedSamples, ranks, sortedNonSamples, ...merged },
    ...deeper,
  ];
}

function nameSamples(
  text: number[],
): Pick<Level, 'samples' | 'radixPasses' | 'sortedTriples' | 'names' | 'reducedText'> {
  const positions = [];
  for (let position = 1; position <= text.length; position += 3) positions.push(position);
  for (let position = 2; position < text.length; position += 3) positions.push(position);
  const samples = positions.map((position) => ({ position, triple: symbolsAt(text, position, 3) }));

  let sortedTriples = samples;
  const radixPasses = [2, 1, 0].map((place) => {
    sortedTriples = radixPass(sortedTriples, ({ triple }) => triple[place]);
    return sortedTriples.map(({ position }) => position);
  });

  let name = 0;
  const nameOf = new Map<Sample, number>();
  sortedTriples.forEach((sample, index) => {
    if (index === 0 || compare(sortedTriples[index - 1].triple, sample.triple) !== 0) name++;
    nameOf.set(sample, name);
  });
  const reducedText = samples.map((sample) => nameOf.get(sample) as number);
  return { samples, radixPasses, sortedTriples, names: [...nameOf.values()], reducedText };
}

function merge(
  text: number[],
  ranks: number[],
  samples: number[],
  nonSamples: number[],
): Pick<Level, 'comparisons' | 'result'> {
  const comparisons: Comparison[] = [];
  const result: number[] = [];
  let [i, j] = [0, 0];
  while (i < samples.length && j < nonSamples.length) {
    // After this many symbols, both suffixes go on with a sample.
    const count = samples[i] % 3;
    const [sample, nonSample] = [samples[i], nonSamples[j]].map((position) => ({
      position,
      symbols: symbolsAt(text, position, count),
      rank: ranks[position + count],
    }));
    const order = compare(sample.symbols, nonSample.symbols) || sample.rank - nonSample.rank;
    comparisons.push({ sample, nonSample, taken: order < 0 ? 'sample' : 'nonSample' });
    result.push(order < 0 ? samples[i++] : nonSamples[j++]);
  }
  return { comparisons, result: [...result, ...samples.slice(i), ...nonSamples.slice(j)] };
}

/** Deals `items` into a bucket for each symbol, keeping their order, and collects the buckets. */
function radixPass<Item>(items: Item[], symbolOf: (item: Item) => PaddedSymbol): Item[] {
  const buckets = new Map<PaddedSymbol, Item[]>();
  for (const item of items) {
    const bucket = buckets.get(symbolOf(item)) ?? [];
    bucket.push(item);
    buckets.set(symbolOf(item), bucket);
  }
  return [...buckets].sort(([a], [b]) => compare([a], [b])).flatMap(([, bucket]) => bucket);
}

function symbolsAt(text: number[], position: number, count: number): PaddedSymbol[] {
  return Array.from({ length: count }, (_, offset) => text[position + offset] ?? null);
}

function compare(a: PaddedSymbol[], b: PaddedSymbol[]): number {
  const place = a.findIndex((symbol, index) => symbol !== b[index]);
  return place < 0 ? 0 : (a[place] ?? -Infinity) - (b[place] ?? -Infinity);
}
