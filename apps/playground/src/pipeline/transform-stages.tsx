/** The stages from the program to the symbols that are Huffman coded. */
import type { JSX } from 'preact';
import { hashOf } from '../shell/route.js';
import { Cells } from '../ui/Cells.js';
import { formatNumber, range } from '../ui/format.js';
import { Paged } from '../ui/Paged.js';
import { Table } from '../ui/Table.js';
import { sliceText } from '../ui/text.js';
import { Commands, runsOf } from './Commands.js';
import type { Detail } from './convert.js';

const RUNS_IN_PROGRAM_PAGE = 240;
const RUNS_IN_ROTATION = 24;
/** How many commands are read to find those runs. */
const SAMPLE_LENGTH = 4096;
const CELL_PAGE = 60;
/** The program travels to the Debugger in the address. */
const MAX_LINKED_COMMANDS = 100_000;

const letter = (byte = 0): string => (byte === 0 ? '$' : String.fromCharCode(byte));

export function Program({ commands }: Detail): JSX.Element {
  const sample = sliceText(commands, 0, SAMPLE_LENGTH);
  const runLength = Math.ceil(sample.length / runsOf(sample).length) || 1;
  const linked = commands.length > 0 && commands.length <= MAX_LINKED_COMMANDS;
  return (
    <>
      <p class="hint">
        A diropql program that prints the message: <code class="move">l r</code> move,{' '}
        <code class="change">i d</code> count, <code class="print">o</code> prints and{' '}
        <code class="loop">p q</code> loop. A raised number counts repeats.{' '}
        {linked && (
          <a href={hashOf('debugger', sliceText(commands, 0, commands.length))}>
            Open in the Debugger
          </a>
        )}
      </p>
      <Paged
        name="the program"
        length={commands.length}
        size={RUNS_IN_PROGRAM_PAGE * Math.min(runLength, 64)}
      >
        {(start, end) => (
          <p class="listing program" role="group" aria-label="Commands" tabIndex={0}>
            <Commands runs={runsOf(sliceText(commands, start, end))} />
          </p>
        )}
      </Paged>
    </>
  );
}

export function Rotations({ commands, suffixes, lastColumn, header }: Detail): JSX.Element {
  const rows = lastColumn.length;
  function rotation(row: number): JSX.Element {
    const start = row === 0 ? commands.length : suffixes[row - 1];
    const places = range(start, start + Math.min(rows - 1, SAMPLE_LENGTH));
    const runs = runsOf(places.map((at) => letter(commands[at % rows])).join(''));
    const cut = runs.length > RUNS_IN_ROTATION || places.length < rows - 1;
    return (
      <>
        <Commands runs={runs.slice(0, RUNS_IN_ROTATION)} />
        {cut && '…'}
      </>
    );
  }
  return (
    <div class="rotations">
      <p class="hint">
        The Burrows–Wheeler transform ends the program with <code>$</code>, sorts its rotations and
        keeps their last column. Row {formatNumber(header.index)} is the program itself.
      </p>
      <Table
        name="the rotations"
        head={['Row', 'Rotation', 'Last']}
        length={rows}
        size={8}
        focus={header.index}
        tone={(row) => (row === header.index ? 'now' : undefined)}
        row={(row) => [
          formatNumber(row),
          rotation(row),
          <b key="last">{letter(lastColumn[row])}</b>,
        ]}
      />
    </div>
  );
}

export function Ranks({ lastColumn, ranks }: Detail): JSX.Element {
  return (
    <>
      <p class="hint">
        Each letter of the last column becomes its place in the list <code>$dilopqr</code>, and
        moves to the front. Repeats turn into zeros.
      </p>
      <Paged name="the ranks" length={ranks.length} size={CELL_PAGE}>
        {(start, end) => (
          <Cells
            cells={range(start, end).map((at) => ({
              above: letter(lastColumn[at]),
              text: ranks[at],
              tone: ranks[at] === 0 ? 'source' : undefined,
            }))}
          />
        )}
      </Paged>
    </>
  );
}

export function ZeroRuns({ symbols }: Detail): JSX.Element {
  return (
    <>
      <p class="hint">
        A run of n zeros becomes the binary digits of n&nbsp;+&nbsp;1, lowest first and without the
        leading 1. Every other rank goes up by two.
      </p>
      <Paged name="the symbols" length={symbols.length} size={CELL_PAGE}>
        {(start, end) => (
          <Cells
            cells={Array.from(symbols.subarray(start, end), (symbol) =>
              symbol < 2
                ? { above: 'run', text: symbol, tone: 'source' }
                : { above: symbol - 2, text: symbol },
            )}
          />
        )}
      </Paged>
    </>
  );
}
