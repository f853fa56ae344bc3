/** Every stage of packing, with its size. */
import type { JSX } from 'preact';
import { count, formatNumber } from '../ui/format.js';
import { Card } from '../ui/layout.js';
import { FinalText, HeaderBytes } from './container-stages.js';
import type { Conversion, Detail } from './convert.js';
import { HuffmanStage } from './HuffmanStage.js';
import { Program, Ranks, Rotations, ZeroRuns } from './transform-stages.js';

export function Stages({
  message,
  detail,
}: Pick<Conversion, 'message'> & { detail: Detail }): JSX.Element {
  const { sizes } = detail;
  const overview: [string, number][] = [
    ['Message', message.length],
    ['Program', sizes.commands],
    ['Rotations', sizes.rows],
    ['Move-to-front', sizes.rows],
    ['Zero runs', sizes.symbols],
    ['Huffman', sizes.payloadBytes],
    ['With header', sizes.payloadBytes + sizes.headerBytes],
    ['Text', sizes.characters],
  ];
  const largest = Math.max(...overview.map(([, size]) => size));

  return (
    <>
      <ol class="overview" aria-label="Bytes after each stage">
        {overview.map(([name, size]) => (
          <li key={name}>
            {name}
            <span>
              <b>{size < 1e6 ? formatNumber(size) : formatNumber(size / 1e6, 1)}</b>{' '}
              {size < 1e6 ? 'B' : 'MB'}
            </span>
            <svg aria-hidden="true">
              <rect class="track" width="100%" height="6" rx="3" />
              <rect width={`${(100 * size) / largest}%`} height="6" rx="3" />
            </svg>
          </li>
        ))}
      </ol>
      <div class="columns">
        <Card badge={1} title="Program" aside={count(sizes.commands, 'command')}>
          <Program {...detail} />
        </Card>
        <Card badge={2} title="Sorted rotations" aside={count(sizes.rows, 'row')}>
          <Rotations {...detail} />
        </Card>
        <Card badge={3} title="Move-to-front" aside={count(sizes.rows, 'rank')}>
          <Ranks {...detail} />
        </Card>
        <Card badge={4} title="Zero runs" aside={count(sizes.symbols, 'symbol')}>
          <ZeroRuns {...detail} />
        </Card>
        <Card badge={5} title="Huffman code" aside={count(sizes.payloadBits, 'bit')} wide>
          <HuffmanStage {...detail} />
        </Card>
        <Card badge={6} title="Header" aside={count(sizes.headerBytes, 'byte')} wide>
          <HeaderBytes {...detail} />
        </Card>
        <Card badge={7} title="Final text" aside={count(sizes.characters, 'character')} wide>
          <FinalText {...detail} />
        </Card>
      </div>
    </>
  );
}
