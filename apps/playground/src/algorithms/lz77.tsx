/** LZ77 and its sliding window. */
import { lz77Steps, type Lz77Step, type Lz77Triple } from '@dopql/lz/steps';
import type { Cell } from '../ui/Cells.js';
import { glyph } from '../ui/format.js';
import { toBytes } from '../ui/text.js';
import type { Algorithm } from './algorithm.js';
import { byteCells, quote, Sheet, Strip } from './parts.js';
import { readInteger } from './settings.js';

function formatTriple({ offset, length, next }: Lz77Triple): string {
  return `(${offset},${length},${next === null ? 'end' : glyph(next)})`;
}

function explain({ match, triple }: Lz77Step): string {
  const found = match
    ? `The longest match is ${quote(match.bytes)}, ${triple.offset} back, and ${triple.next === null ? 'the text ends' : `${quote([triple.next])} follows`}`
    : 'The window has no match for the next letter';
  return `${found}: write ${formatTriple(triple)}.`;
}

function windowCells(bytes: Uint8Array, step: Lz77Step): Cell[] {
  const { position, windowStart, match, triple } = step;
  const cells = byteCells(bytes, (at) =>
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
  example: 'aacaacabcabaaac',
  fields: [
    { key: 'window', label: 'Window size', initial: '6' },
    { key: 'lookAhead', label: 'Look-ahead size', initial: '4' },
  ],
  trace(text, settings) {
    const bytes = toBytes(text);
    const steps = lz77Steps(bytes, {
      window: readInteger(settings.window, 'the window size', 1, 65_535),
      lookAhead: readInteger(settings.lookAhead, 'the look-ahead size', 1, 65_535),
    });
    const rows = steps.map(({ position, match, triple }) => [
      position,
      match ? quote(match.bytes) : 'none',
      formatTriple(triple),
    ]);
    const frames = steps.map((step, index) => {
      const { position, windowStart, lookAheadEnd, triple } = step;
      const end = position + triple.length;
      const cells = byteCells(bytes, (at) => {
        if (at >= position && at <= end) return at < end ? 'now' : 'made';
        return at < windowStart || at >= lookAheadEnd ? 'faint' : undefined;
      });
      return {
        says: explain(step),
        draw: () => (
          <>
            <Strip title="Text" cells={cells} />
            <div class="columns">
              <Strip title="Window, by distance back" cells={windowCells(bytes, step)} />
              <Strip title="Look-ahead" cells={cells.slice(position, lookAheadEnd)} />
            </div>
            <Sheet
              title="Triples"
              head={['Position', 'Match', 'Written']}
              rows={rows.slice(0, index + 1)}
              current={index}
            />
          </>
        ),
      };
    });
    return {
      frames,
      results: { Triples: steps.map(({ triple }) => formatTriple(triple)).join(' ') },
    };
  },
};
