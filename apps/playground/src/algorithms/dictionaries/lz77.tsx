/** LZ77 and its sliding window. */
import { lz77DecodeSteps, lz77Steps, type Lz77Step, type Lz77Triple } from '@dopql/lz/steps';
import type { Cell } from '../../ui/Cells.js';
import { count } from '../../ui/format.js';
import type { Algorithm } from '../algorithm.js';
import { Log, plainCells, reading, Strip } from '../drawing/parts.js';
import { READ, readInput, readsInput, type Input } from '../notation/input.js';
import { readInteger } from '../notation/settings.js';
import { MAX_LENGTH, restored, type Notation } from '../notation/symbols.js';
import { formatTuple, readTuples } from '../notation/tuples.js';

const formatTriple = ({ offset, length, next }: Lz77Triple, notation: Notation): string =>
  formatTuple([offset, length], next, notation);

function explain({ match, triple }: Lz77Step, notation: Notation): string {
  const { quote } = notation;
  const found = match
    ? `The longest match is ${quote(match.bytes)}, ${triple.offset} back, and ${triple.next === null ? 'the text ends' : `${quote([triple.next])} follows`}`
    : 'The window has no match for the next letter';
  return `${found}: write ${formatTriple(triple, notation)}.`;
}

function windowCells({ bytes, notation }: Input, step: Lz77Step): Cell[] {
  const { position, windowStart, match, triple } = step;
  const cells = notation.cells(bytes, (at) =>
    match && at >= match.start && at < match.start + triple.length ? 'source' : undefined,
  );
  return cells
    .slice(windowStart, position)
    .map((cell, at) => ({ ...cell, above: position - windowStart - at }));
}

export const lz77: Algorithm = {
  id: 'lz77',
  name: 'LZ77',
  summary:
    'Writes triples of distance back, length and next letter. Of equal matches the nearest wins, and a match may overlap the look-ahead and fill it.',
  pseudocode: [
    'until the text ends, search the window:',
    '  no match: write (0, 0, letter)',
    '  longest match: write (back, length, next)',
    '  slide the window by length + 1',
  ],
  examples: [
    { name: 'aacaacabcabaaac', text: 'aacaacabcabaaac' },
    { name: 'bcabccabc, window 4', text: 'bcabccabc', settings: { window: '4' } },
  ],
  fields: [
    READ,
    { key: 'window', label: 'Window size', initial: '6' },
    { key: 'lookAhead', label: 'Look-ahead size', initial: '4' },
  ],
  reads: readsInput,
  trace(text, settings) {
    const input = readInput(text, settings);
    const { bytes, notation } = input;
    const steps = lz77Steps(bytes, {
      window: readInteger(settings.window, 'the window size', 1, 65_535),
      lookAhead: readInteger(settings.lookAhead, 'the look-ahead size', 1, 65_535),
    });
    const rows = steps.map(({ position, match, triple }) => [
      position,
      match ? notation.quote(match.bytes) : 'none',
      formatTriple(triple, notation),
    ]);
    const frames = steps.map((step, index) => {
      const { position, windowStart, lookAheadEnd, triple } = step;
      const end = position + triple.length;
      const cells = notation.cells(bytes, (at) => {
        if (at >= position && at <= end) return at < end ? 'now' : 'made';
        return at < windowStart || at >= lookAheadEnd ? 'faint' : undefined;
      });
      return {
        says: explain(step, notation),
        line: step.match ? 3 : 2,
        also: [4],
        draw: () => (
          <>
            <Strip title="Text" cells={cells} />
            <div class="columns">
              <Strip title="Window, by distance back" cells={windowCells(input, step)} />
              <Strip title="Look-ahead" cells={cells.slice(position, lookAheadEnd)} />
            </div>
            <Log
              title="Triples"
              head={['Position', 'Match', 'Written']}
              rows={rows}
              current={index}
            />
          </>
        ),
      };
    });
    const triples = steps.map(({ triple }) => formatTriple(triple, notation)).join(' ');
    return { frames, results: { Triples: triples }, next: { unlz77: { text: triples } } };
  },
};

export const inverseLz77: Algorithm = {
  id: 'unlz77',
  name: 'LZ77 decoding',
  summary:
    'Copies each match from the text so far, a letter at a time, so a match may run on into itself.',
  pseudocode: [
    'for each (back, length, next):',
    '  if length > 0: go back, and copy that many',
    '  write next',
  ],
  input: 'Triples of distance, length and next letter',
  examples: [
    { name: 'Five triples', text: '(0,0,b) (0,0,c) (0,0,a) (3,2,c) (4,3,end)' },
    { name: 'A match that overlaps', text: '(0,0,a) (0,0,b) (2,7,c)' },
  ],
  fields: [],
  reads: (text) => `a list of ${count(readTuples(text, 'triple', 2).tuples.length, 'triple')}`,
  trace(text) {
    const { tuples, notation } = readTuples(text, 'triple', 2);
    const { quote } = notation;
    const triples = tuples.map(({ numbers: [offset, length], next }) => ({
      offset,
      length,
      next,
    }));
    const steps = lz77DecodeSteps(triples, { maxOutputLength: MAX_LENGTH });
    const bytes = steps.flatMap(({ copied, triple }) => copied.concat(triple.next ?? []));
    const frames = steps.map(({ position, triple: { offset, length, next }, copied }, index) => {
      const copy =
        length > 0
          ? `Go ${offset} back and copy ${count(length, 'letter')}, ${quote(copied)}`
          : 'Copy nothing';
      const source = position - offset;
      return {
        says: `${copy}; then ${next === null ? 'the text ends' : `write ${quote([next])}`}.`,
        line: length > 0 ? 2 : 3,
        also: length > 0 && next !== null ? [3] : [],
        draw: () => (
          <>
            <Strip
              title="Triples"
              cells={plainCells(
                triples.map((triple) => formatTriple(triple, notation)),
                reading(index),
              )}
            />
            <Strip
              title="Text, with the source of the copy in amber"
              cells={notation.cells(bytes.slice(0, position + length + 1), (at) =>
                at >= position
                  ? 'made'
                  : at >= source && at < source + length
                    ? 'source'
                    : undefined,
              )}
            />
          </>
        ),
      };
    });
    return { frames, results: restored(bytes, notation) };
  },
};
