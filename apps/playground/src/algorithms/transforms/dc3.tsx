/** DC3, down its recursion and up again. */
import { suffixArraySteps, type Level, type MergeKey, type PaddedSymbol } from '@dopql/dc3/steps';
import type { JSX } from 'preact';
import type { Cell } from '../../ui/Cells.js';
import type { Algorithm, Frame } from '../algorithm.js';
import { plainCells, Sheet, Strip, written } from '../drawing/parts.js';
import { READ, readInput, readsInput } from '../notation/input.js';
import { MARKED, type Notation } from '../notation/symbols.js';

/** One level, with what its frames share. */
class LevelView {
  constructor(
    readonly levels: Level[],
    readonly depth: number,
    readonly notation: Notation,
  ) {}

  get level(): Level {
    return this.levels[this.depth];
  }

  /** The outermost text is letters, and the deeper ones are names. */
  spell(symbols: PaddedSymbol[]): string {
    const show = (symbol: number): string =>
      this.depth === 0 ? this.notation.glyph(symbol) : String(symbol);
    return symbols.map((symbol) => (symbol === null ? '∅' : show(symbol))).join(' ');
  }

  frame(
    line: number,
    says: string,
    body: () => JSX.Element,
    marked: number[] = [],
    ranked = false,
  ): Frame {
    const { text, ranks } = this.level;
    const cells = text.map((symbol, at): Cell => ({
      above: at,
      text: this.spell([symbol]),
      below: ranked ? ranks[at] || '' : undefined,
      tone: marked.includes(at) ? 'now' : at % 3 === 0 ? undefined : 'source',
    }));
    return {
      says,
      line,
      draw: () => (
        <>
          <ol class="levels" aria-label="Levels of the recursion">
            {this.levels.map((level, depth) => (
              <li key={depth} aria-current={depth === this.depth}>
                Level {depth} · length {level.text.length}
              </li>
            ))}
          </ol>
          <Strip
            title={`Text, with the samples in amber${ranked ? ' over their ranks' : ''}`}
            cells={cells}
          />
          {body()}
        </>
      ),
    };
  }
}

function namingFrames(view: LevelView): Frame[] {
  const { samples, radixPasses, sortedTriples, names, reducedText, recurses } = view.level;
  const triples = new Map(samples.map(({ position, triple }) => [position, view.spell(triple)]));
  const tripleCells = (positions: number[]): Cell[] =>
    positions.map((position) => ({ above: position, text: triples.get(position) ?? '' }));
  const inTextOrder = [...triples.keys()];

  return [
    view.frame(
      1,
      'Sample the positions 1, 4, 7… and 2, 5, 8…, each with the three symbols that start there (∅ is past the end).',
      () => <Strip title="Samples" cells={tripleCells(inTextOrder)} />,
    ),
    ...['third', 'second', 'first'].map((place, pass) =>
      view.frame(
        2,
        `Radix pass ${pass + 1} of 3: sort the triples by their ${place} symbol, keeping ties in order.`,
        () => (
          <>
            <Strip
              title="After this pass"
              cells={tripleCells(radixPasses[pass]).map((cell) => ({ ...cell, tone: 'made' }))}
            />
            <Strip title="Before it" cells={tripleCells(radixPasses[pass - 1] ?? inTextOrder)} />
          </>
        ),
      ),
    ),
    view.frame(
      recurses ? 3 : 4,
      recurses
        ? `Name the triples in order; a name repeats, so level ${view.depth + 1} must sort the suffixes of the reduced text.`
        : 'Name the triples in order; all names differ, so they already rank the samples.',
      () => (
        <>
          <Strip
            title="Sorted triples, over their names"
            cells={tripleCells(sortedTriples.map(({ position }) => position)).map((cell, at) => ({
              ...cell,
              below: names[at],
            }))}
          />
          <Strip
            title="Reduced text: each sample’s name"
            cells={reducedText.map((text, at) => ({ above: inTextOrder[at], text, tone: 'made' }))}
          />
        </>
      ),
    ),
  ];
}

function rankingFrames(view: LevelView): Frame[] {
  const { recurses, sortedSamples, sortedNonSamples } = view.level;
  const origin = recurses ? `The suffix array of level ${view.depth + 1} gives` : 'The names give';
  return [
    view.frame(
      5,
      `${origin} the order of the sample suffixes, and each sample’s rank is its place in that order.`,
      () => (
        <Strip
          title="Sorted samples, over their ranks"
          cells={sortedSamples.map((text, at) => ({ text, below: at + 1, tone: 'made' }))}
        />
      ),
      [],
      true,
    ),
    view.frame(
      6,
      'Sort the positions 0, 3, 6… by their symbol, and then by the rank of the sample after it.',
      () => (
        <Sheet
          title="Sorted non-samples"
          head={['Position', 'Symbol', 'Next rank']}
          rows={sortedNonSamples.map(({ position, symbol, nextRank }) => [
            position,
            view.spell([symbol]),
            nextRank,
          ])}
        />
      ),
      sortedNonSamples.map(({ position }) => position),
      true,
    ),
  ];
}

function mergeFrames(view: LevelView): Frame[] {
  const { text, sortedSamples, sortedNonSamples, comparisons, result } = view.level;
  const key = ({ symbols, rank }: MergeKey): string => `(${view.spell(symbols)}, rank ${rank})`;
  const queue = (positions: number[], taken: number, heads: number[]): Cell[] =>
    positions.map((at) => ({
      text: at,
      tone: heads.includes(at) ? 'now' : result.indexOf(at) < taken ? 'faint' : undefined,
    }));

  const frames = comparisons.map(({ sample, nonSample, taken }, index) => {
    const [first, second] = taken === 'sample' ? [sample, nonSample] : [nonSample, sample];
    const heads = [sample.position, nonSample.position];
    return view.frame(
      7,
      `Merge: ${key(first)} at ${first.position} is less than ${key(second)} at ${second.position}, so take ${first.position}.`,
      () => (
        <>
          <Strip title="Suffix array so far" cells={written(plainCells(result), index)} />
          <Strip
            title="Sorted samples"
            cells={queue(
              sortedSamples.filter((at) => at < text.length),
              index,
              heads,
            )}
          />
          <Strip
            title="Sorted non-samples"
            cells={queue(
              sortedNonSamples.map(({ position }) => position),
              index,
              heads,
            )}
          />
        </>
      ),
      heads,
      true,
    );
  });
  const outcome =
    view.depth === 0 ? 'the suffix array' : `the order that level ${view.depth - 1} asked for`;
  const last = view.frame(
    8,
    `One list is empty, so the rest of the other follows, which completes ${outcome}.`,
    () => (
      <Sheet
        title="Suffix array"
        head={['Row', 'Start', 'Suffix']}
        rows={result.map((start, row) => [row, start, view.spell(text.slice(start))])}
        tone={(row) => (row >= comparisons.length ? 'made' : undefined)}
      />
    ),
  );
  return [...frames, last];
}

export const dc3: Algorithm = {
  id: 'dc3',
  name: 'DC3 suffix array',
  summary:
    'Sorts two thirds of the suffixes by recursion, the rest from those, and merges the two. Positions count from 0, and $ is the sentinel, which sorts first.',
  pseudocode: [
    'take a triple at each i mod 3 ≠ 0',
    'radix-sort the triples',
    'if two are equal: name them and recurse',
    'else: name them in order',
    'rank the samples',
    'sort the rest by (symbol, next rank)',
    'while both lists last: take the lesser',
    'append what is left',
  ],
  examples: [
    { name: 'bananaaa!$', text: 'bananaaa!$' },
    { name: 'yabbadabbado', text: 'yabbadabbado' },
  ],
  fields: [READ],
  reads: readsInput,
  trace(text, settings) {
    const { bytes, notation } = readInput(text, settings, MARKED);
    const levels = suffixArraySteps(bytes);
    const views = levels.map((_, depth) => new LevelView(levels, depth, notation));
    const [{ result, sortedSamples, sortedNonSamples }] = levels;
    const upwards = views
      .toReversed()
      .flatMap((view) => [...rankingFrames(view), ...mergeFrames(view)]);
    return {
      frames: [...views.flatMap(namingFrames), ...upwards],
      results: {
        'Suffix array': result.join(' '),
        'Sorted samples': sortedSamples.join(' '),
        'Sorted non-samples': sortedNonSamples.map(({ position }) => position).join(' '),
      },
    };
  },
};
