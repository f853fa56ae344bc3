/**
 * A table of byte values on the tape, and the cheapest way to print each byte from it.
 *
 * The pointer rests on a zero cell, home, with a row of entries on each side. No entry is zero, and
 * the cell past each row is, so `plq` and `prq` run to one end of a row from anywhere in it. The
 * cheap cells are therefore at both ends of both rows. A byte close in value to an entry needs no
 * cell of its own: `iod` prints one more than the entry, and puts it back.
 */
import type { Census } from './census.js';
import type { Codebook } from './codebook.js';
import { Lexicon } from './lexicon.js';

/** The entries at one end of a row. */
interface Shelf {
  /** From home to the zero cell beside the shelf. */
  approach: string;
  /** One cell further along the shelf. */
  onward: string;
  /** Towards home. */
  back: string;
  values: number[];
}

/** A cell, with the commands that lead there from home and back. */
interface Cell {
  value: number;
  there: string;
  back: string;
}

/**
 * How a word gets home: always by a scan, or by single moves where those are fewer. Words compress
 * best if they all end in `q`, so `shortest` is for those that will get a tag.
 */
export type Return = 'scan' | 'shortest';

/** A word may be this much longer than the shortest, for the sake of its neighbours. */
const SPARE_COMMANDS = 2;

/** Lays out a table for the bytes in use. Each word starts and ends at home, and changes no cell. */
export function tableCodebook(message: Uint8Array, census: Census, way: Return): Codebook {
  const shelves: Shelf[] = [
    { approach: '', onward: 'r', back: 'l', values: [] },
    { approach: '', onward: 'l', back: 'r', values: [] },
    { approach: 'rprq', onward: 'l', back: 'l', values: [] },
    { approach: 'lplq', onward: 'r', back: 'r', values: [] },
  ];
  const cells: Cell[] = [{ value: 0, there: '', back: '' }];
  const lexicon = new Lexicon(message, census);
  // The most frequent byte chooses first. On a tie it shares a cell, which leaves one for the next.
  for (const byte of census.used) {
    const choices = cells.concat(shelves.map((shelf) => nextCell(shelf, byte, way)));
    const best = cheapest(choices, byte, lexicon);
    if (best >= cells.length) {
      shelves[best - cells.length].values.push(byte);
      cells.push(choices[best]);
    }
    lexicon.add(byte, printFrom(choices[best], byte));
  }
  const [nearRight, nearLeft, farRight, farLeft] = shelves;
  return { setup: fillRow(nearRight, farRight) + fillRow(nearLeft, farLeft), words: lexicon.words };
}

/** The index of the first of the best cells to print `byte` from. */
function cheapest(cells: Cell[], byte: number, lexicon: Lexicon): number {
  let shortest = Infinity;
  for (let i = 0; i < cells.length; i++) shortest = Math.min(shortest, lengthFrom(cells[i], byte));
  let best = 0;
  for (let i = 0, least = Infinity; i < cells.length; i++) {
    const length = lengthFrom(cells[i], byte);
    if (length > shortest + SPARE_COMMANDS) continue;
    const cost = length - lexicon.gain(byte, printFrom(cells[i], byte));
    if (cost >= least) continue;
    least = cost;
    best = i;
  }
  return best;
}

/** The commands of `printFrom`, apart from its `o`. */
function lengthFrom(cell: Cell, byte: number): number {
  return cell.there.length + cell.back.length + 2 * Math.abs(byte - cell.value);
}

function nextCell(shelf: Shelf, value: number, way: Return): Cell {
  const distance = shelf.values.length + 1;
  const scan = `p${shelf.back}q`;
  const walks = way === 'shortest' && shelf.approach === '' && distance < scan.length;
  return {
    value,
    there: shelf.approach + shelf.onward.repeat(distance),
    back: walks ? shelf.back.repeat(distance) : scan,
  };
}

function printFrom(cell: Cell, byte: number): string {
  const adjust = byte > cell.value ? 'i' : 'd';
  const undo = byte > cell.value ? 'd' : 'i';
  const gap = Math.abs(byte - cell.value);
  return `${cell.there}${adjust.repeat(gap)}o${undo.repeat(gap)}${cell.back}`;
}

function fillRow(near: Shelf, far: Shelf): string {
  const values = [...near.values, ...[...far.values].reverse()];
  if (values.length === 0) return '';
  return `${values.map((value) => near.onward + 'i'.repeat(value)).join('')}p${near.back}q`;
}
