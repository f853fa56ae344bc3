/** The last two stages: the header, and the text that holds it and the payload. */
import type { Header, StageSizes } from '@dopql/container';
import type { HeaderField } from '@dopql/container/steps';
import type { JSX } from 'preact';
import { Cells } from '../ui/Cells.js';
import { formatNumber, hex } from '../ui/format.js';
import { Figure } from '../ui/layout.js';
import { Paged } from '../ui/Paged.js';
import type { Detail } from './convert.js';

const TEXT_PAGE = 900;
const MAGIC_LENGTH = 'DIROPQLZ'.length;

function titleOf(name: HeaderField['name'], header: Header): string {
  return {
    payloadLength: `Payload length: ${formatNumber(header.payloadLength)}`,
    paddingBits: `Padding bits: ${header.paddingBits}`,
    index: `Row of the program: ${formatNumber(header.index)}`,
    codeLengths: 'Code lengths of symbols 0 to 9',
    reserved: 'Reserved',
  }[name];
}

export function HeaderBytes({ header, headerFields }: Detail): JSX.Element {
  return (
    <>
      <p class="hint">What a reader needs to undo the stages, in hex, under each byte’s offset.</p>
      <div class="header-fields">
        {headerFields.map(({ name, offset, bytes }) => (
          <Figure key={name} title={titleOf(name, header)}>
            <Cells
              cells={Array.from(bytes, (byte, at) => ({
                above: offset + at,
                text: hex(byte),
                tone: byte === 0 ? 'faint' : 'made',
              }))}
            />
          </Figure>
        ))}
      </div>
    </>
  );
}

/** Where the magic, the header's digits and the payload's start, and where the text ends. */
function boundaries(sizes: StageSizes): number[] {
  return [
    0,
    MAGIC_LENGTH,
    MAGIC_LENGTH + Math.floor((sizes.headerBytes * 5) / 4),
    sizes.characters,
  ];
}

export function FinalText({ bare, sizes }: Detail): JSX.Element {
  const edges = boundaries(sizes);
  return (
    <>
      <p class="hint">
        The <b class="loop">magic</b>, then the <b class="print">header</b> and the{' '}
        <b class="move">payload</b> in Base85: five printable characters for every four bytes.
      </p>
      <Paged name="the final text" length={sizes.characters} size={TEXT_PAGE}>
        {(from, to) => (
          <p class="listing">
            {['loop', 'print', 'move'].map((colour, part) => (
              <span key={colour} class={colour}>
                {bare.slice(Math.max(from, edges[part]), Math.min(to, edges[part + 1]))}
              </span>
            ))}
          </p>
        )}
      </Paged>
    </>
  );
}
