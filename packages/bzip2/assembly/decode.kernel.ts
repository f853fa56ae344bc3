/**
 * Decodes one block. It follows the calling convention of src/workers/kernel-call.ts.
 *
 *     | input, then its reverse | column | report | work space, then the text and its expansion |
 */
import { invert, invertBlockBytes, invertWorkBytes } from '@dopql/bwt/assembly/inverse';
import { heapBase } from '@dopql/internal/assembly/memory';
import { reverseBytes } from '@dopql/internal/assembly/reverse';
import { position, seekBits, startBits } from './bits';
import { CRC_START, finishCrc, updateCrc } from './crc';
import { MAX_BLOCK_LENGTH } from './format';
import { derandomise } from './randomised';
import { columnEnd, readColumn } from './read-column';
import { isRandomised, origin, readHeader, storedCrc } from './read-header';
import { expandRuns, RUN_SLACK, runsRead, runsWritten } from './runs';
import { Status } from './status';

/** As in src/decode/block.ts. */
const MAX_INPUT = 2_400_000;
/** Room for reading past the input. */
const MARGIN = 256;
const REPORT_SIZE = 64;
/** A block that expands to more is handed back unexpanded. */
const MAX_EXPANDED = 2 << 20;
/** Expansion pauses this often, so that the CRC reads from the cache. */
const CRC_CHUNK = 1 << 18;

let textLength = 0;
let outputLength = 0;

export function memoryBytes(): usize {
  const expansion = (MAX_BLOCK_LENGTH + MAX_EXPANDED + CRC_CHUNK + 3 * RUN_SLACK) as usize;
  return textAddress() + max(invertWorkBytes(MAX_BLOCK_LENGTH), expansion) - heapBase();
}

/** The input is spent once it is reversed, so it may lie where the work space will. */
export function inputAddress(): usize {
  return textAddress();
}

function columnAddress(): usize {
  return heapBase() + MARGIN + MAX_INPUT;
}

function textAddress(): usize {
  return columnAddress() + invertBlockBytes(MAX_BLOCK_LENGTH) + 2 * MARGIN + REPORT_SIZE;
}

function expansionAddress(): usize {
  return textAddress() + MAX_BLOCK_LENGTH + RUN_SLACK;
}

/** Decodes and checks the block whose magic ends at bit `start` of `length` bytes. */
export function run(length: i32, start: u32): usize {
  let status = parse(length, start);
  if (status === Status.Done) status = restore();
  if (status !== Status.Done) return report(textAddress(), 0, status);
  if (outputLength > MAX_EXPANDED) return report(textAddress(), textLength, status);
  return report(expansionAddress(), outputLength, status);
}

/** Like `run`, but only as far as is needed to find the block's end. */
export function measure(length: i32, start: u32): usize {
  return report(textAddress(), 0, parse(length, start));
}

/** Expands a piece of the `length` bytes of text at `inputAddress`, from offset `from` on. */
export function expandPiece(length: i32, from: i32): usize {
  const text = textAddress();
  const piece = expansionAddress();
  expandRuns(text + from, text + length, piece, piece + CRC_CHUNK);
  return report(piece, (runsWritten - piece) as i32, (runsRead - text) as i32);
}

function parse(length: i32, start: u32): Status {
  const column = columnAddress();
  const limit = (8 * length) as u32;
  reverseBytes(inputAddress(), length, column - length);
  startBits(column);
  seekBits(start);
  let status = readHeader(limit);
  if (status === Status.Done) status = readColumn(column, limit);
  // Whatever came of bits past the end means nothing.
  if (position > limit) return Status.CutOff;
  textLength = (columnEnd - column) as i32;
  return status === Status.Done && origin >= textLength ? Status.BadOrigin : status;
}

/** Turns the column into the output. As in bzip2, the CRC alone judges a column of no text. */
function restore(): Status {
  const isText = invert(columnAddress(), textLength, origin, textAddress());
  if (isRandomised) derandomise(textAddress(), textLength);
  const status = expandAndCheck();
  if (status === Status.Done) return status;
  if (isRandomised) return Status.Randomised;
  return isText ? status : Status.BadColumn;
}

/** Expands the whole text for its CRC and length, and keeps the result if it fits. */
function expandAndCheck(): Status {
  const end = textAddress() + textLength;
  let crc = CRC_START;
  outputLength = 0;
  for (let from = textAddress(); from < end; from = runsRead) {
    const to = expansionAddress() + min(outputLength, MAX_EXPANDED);
    expandRuns(from, end, to, to + CRC_CHUNK);
    crc = updateCrc(crc, to, (runsWritten - to) as i32);
    outputLength += (runsWritten - to) as i32;
  }
  if (runsRead > end) return Status.MissingCount;
  return finishCrc(crc) === storedCrc ? Status.Done : Status.CrcMismatch;
}

function report(bytes: usize, length: i32, outcome: i32): usize {
  const at = textAddress() - REPORT_SIZE;
  store<u32>(at, bytes);
  store<i32>(at, length, 4);
  store<i32>(at, outcome, 8);
  store<u32>(at, position, 12);
  store<u32>(at, storedCrc, 16);
  store<i32>(at, textLength, 20);
  store<i32>(at, outputLength, 24);
  return at;
}
