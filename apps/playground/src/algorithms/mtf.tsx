/** Move-to-front. */
import { encodeSteps } from '@dopql/mtf/steps';
import type { JSX } from 'preact';
import { Cells, type Tone } from '../ui/Cells.js';
import { glyph } from '../ui/format.js';
import { Figure } from '../ui/layout.js';
import { Paged } from '../ui/Paged.js';
import { toBytes } from '../ui/text.js';
import type { Algorithm } from './algorithm.js';
import { byteCells, quote, reading, Strip, written } from './parts.js';
import { ALPHABET_FIELDS, readAlphabet } from './settings.js';

function drawList(title: string, list: number[], marked: number, tone: Tone): JSX.Element {
  const cells = byteCells(list, (at) => (at === marked ? tone : undefined));
  return (
    <Figure title={title}>
      <Paged name={title} length={list.length} size={48} focus={marked}>
        {(start, end) => <Cells cells={cells.slice(start, end)} />}
      </Paged>
    </Figure>
  );
}

export const mtf: Algorithm = {
  id: 'mtf',
  name: 'Move-to-front',
  summary:
    'Writes each letter’s place in a list, counted from 0, and moves the letter to the front.',
  example: 'bananaaa',
  fields: ALPHABET_FIELDS,
  trace(text, settings) {
    const bytes = toBytes(text);
    const steps = encodeSteps(bytes, { alphabet: readAlphabet(settings, bytes) });
    const ranks = steps.map(({ byte, rank }) => ({ above: glyph(byte), text: rank }));
    return {
      frames: steps.map(({ byte, rank, before, after }, index) => ({
        says:
          rank === 0
            ? `${quote([byte])} is already at the front: write 0, and leave the list as it is.`
            : `${quote([byte])} is at place ${rank} of the list: write ${rank}, and move it to the front.`,
        draw: () => (
          <>
            <Strip title="Text" cells={byteCells(bytes, reading(index))} />
            {drawList('List before', before, rank, 'source')}
            {drawList('List after', after, 0, 'source')}
            <Strip title="Ranks" cells={written(ranks, index)} />
          </>
        ),
      })),
      results: { Ranks: steps.map(({ rank }) => rank).join(' ') },
    };
  },
};
