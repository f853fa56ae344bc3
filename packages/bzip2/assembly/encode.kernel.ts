/**
 * Fills a block from the input, and encodes it. `run` follows the calling convention of src/workers/kernel-call.ts.
 *
 *     | report | window of input | block | the sorter's space, then the symbols and the bits |
 */
import { transform, transformBytes } from '@dopql/bwt/assembly/forward';
import { heapBase } from '@dopql/internal/assembly/memory';
import { reverseBytes } from '@dopql/internal/assembly/reverse';
import { position, startBits } from './bits';
import { chooseTables } from './choose-tables';
import { finishCrc, unfinishCrc, updateCrc } from './crc';
import { MAX_BLOCK_LENGTH } from './format';
import { RUN_SLACK, runsRead, runsWritten, setOpenRun, shortenRuns } from './runs';
import { alphabetSize, findSymbols } from './symbols';
import { writeBlock } from './write-block';

export { openRun } from './runs';

const REPORT_SIZE = 64;
const WINDOW = 1 << 17;
/** More than the tables and selectors of any block take. */
const HEADER_ROOM = 1 << 15;

let filled = 0;
let crcState: u32 = 0;

export function memoryBytes(): usize {
  return (
    max(inputAddress() + transformBytes(MAX_BLOCK_LENGTH), bitsTop(MAX_BLOCK_LENGTH + 1)) -
    heapBase()
  );
}

export function windowAddress(): usize {
  return heapBase() + REPORT_SIZE;
}

export function windowBytes(): i32 {
  return WINDOW;
}

export function inputAddress(): usize {
  return windowAddress() + WINDOW + RUN_SLACK;
}

function workAddress(): usize {
  return (inputAddress() + MAX_BLOCK_LENGTH + RUN_SLACK) & ~63;
}

/** Symbols take two bytes each. Their codewords take less, since even a flat code has only 9 bits. */
function bitsTop(symbolCount: i32): usize {
  return workAddress() + 4 * symbolCount + HEADER_ROOM;
}

/** Goes on with a block that `blockLength`, `blockCrc` and `openRun` described. All are 0 for a new one. */
export function resumeBlock(length: i32, crc: u32, run: i32): void {
  filled = length;
  crcState = unfinishCrc(crc);
  setOpenRun(run);
}

/** Adds the window's first `length` bytes to a block of `capacity`, and returns how many fitted. */
export function fillBlock(length: i32, capacity: i32): i32 {
  const window = windowAddress();
  const block = inputAddress();
  shortenRuns(window, window + length, block + filled, block + capacity);
  const taken = (runsRead - window) as i32;
  filled = (runsWritten - block) as i32;
  crcState = updateCrc(crcState, window, taken);
  return taken;
}

export function blockLength(): i32 {
  return filled;
}

export function blockCrc(): u32 {
  return finishCrc(crcState);
}

/** Encodes a block of `length` bytes, at least one. Reports its bytes, length in bits and CRC. */
export function run(length: i32, crc: u32): usize {
  const block = inputAddress();
  const work = workAddress();
  const origin = transform(block, length);
  const count = findSymbols(block, length, work);
  const tables = chooseTables(work, count, alphabetSize);

  const top = bitsTop(count);
  startBits(top);
  writeBlock(crc, origin, work, count, tables);
  const size = (position + 7) >> 3;
  reverseBytes(top - size, size, work);

  const report = heapBase();
  store<u32>(report, work);
  store<u32>(report, size, 4);
  store<u32>(report, position, 8);
  store<u32>(report, crc, 12);
  return report;
}
