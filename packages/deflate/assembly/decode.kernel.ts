/**
 * Decodes DEFLATE blocks (RFC 1951), and can stop and go on between any two symbols.
 * The caller lays out the input and the output, and moves the cursor when it moves them.
 */
import { readCodes, useFixedCodes } from './decode/codes';
import { CURSOR, output, peek, position, setOutput, setPosition, Status } from './decode/state';
import { decodeSymbols } from './decode/symbols';

export { crc32 } from './crc32';

const enum Block {
  None,
  Stored,
  Coded,
}

let block = Block.None;
let isLastBlock = false;
let storedLeft: u32 = 0;

/** Readies the decoder for a first block, and returns the cursor's address. */
export function begin(): usize {
  block = Block.None;
  isLastBlock = false;
  return CURSOR;
}

/**
 * Decodes up to the input's bit `end`, or until the output has reached `full`, which it may pass by
 * a match. Matches may reach back to `oldest`.
 */
export function inflate(end: u32, oldest: usize, full: usize): i32 {
  let status = Status.Ok;
  while (status === Status.Ok) {
    if (block === Block.None) status = isLastBlock ? Status.Finished : readHeader(end);
    else {
      status = block === Block.Stored ? copyStored(end, full) : decodeSymbols(end, oldest, full);
      if (status === Status.Ok) block = Block.None;
    }
  }
  return status;
}

/** Takes all of a block's header, or nothing. */
function readHeader(end: u32): Status {
  const header = peek(position());
  const type = (header >> 1) & 3;
  let bit = position() + 3;
  if (bit > end) return Status.NeedsInput;
  if (type === 3) return Status.BadBlockType;
  if (type === 0) {
    bit = (bit + 7) & -8;
    if (bit + 32 > end) return Status.NeedsInput;
    storedLeft = peek(bit) & 0xffff;
    if (storedLeft !== ~peek(bit) >> 16) return Status.BadStoredLength;
    setPosition(bit + 32);
  } else if (type === 1) {
    useFixedCodes();
    setPosition(bit);
  } else {
    const status = readCodes(bit, end);
    if (status !== Status.Ok) return status;
  }
  block = type === 0 ? Block.Stored : Block.Coded;
  isLastBlock = (header & 1) as bool;
  return Status.Ok;
}

function copyStored(end: u32, full: usize): Status {
  const room = max((full - output()) as i32, 0) as u32;
  const length = min(min(storedLeft, (end - position()) >> 3), room);
  memory.copy(output(), position() >> 3, length);
  setPosition(position() + 8 * length);
  setOutput(output() + length);
  storedLeft -= length;
  return storedLeft === 0 ? Status.Ok : length === room ? Status.OutputFull : Status.NeedsInput;
}
