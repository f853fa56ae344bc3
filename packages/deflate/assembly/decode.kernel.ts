/**
 * Decodes DEFLATE blocks (RFC 1951), and can stop and go on between any two symbols.
 * The caller lays out the input and the output, and moves the cursor when it moves them.
 */
import { readCodes, rebuildCodes, useFixedCodes } from './decode/codes';
import {
  BLOCK,
  IS_LAST_BLOCK,
  output,
  peek,
  position,
  setOutput,
  setPosition,
  STATE,
  Status,
  STORED_LEFT,
} from './decode/state';
import { decodeSymbols } from './decode/symbols';

export { crc32 } from './crc32';

const enum Block {
  None,
  Stored,
  Coded,
}

/** Readies the decoder for a first block, and returns the address of its state. */
export function begin(): usize {
  store<u8>(BLOCK, Block.None);
  store<bool>(IS_LAST_BLOCK, false);
  return STATE;
}

/** Readies the decoder for a state that was copied in. */
export function resume(): void {
  if (load<u8>(BLOCK) === Block.Coded) rebuildCodes();
}

/**
 * Decodes up to the input's bit `end`, or until the output has reached `full`, which it may pass by
 * a match. Matches may reach back to `oldest`.
 */
export function inflate(end: u32, oldest: usize, full: usize): i32 {
  let status = Status.Ok;
  while (status === Status.Ok) {
    const block: Block = load<u8>(BLOCK);
    if (block === Block.None)
      status = load<bool>(IS_LAST_BLOCK) ? Status.Finished : readHeader(end);
    else {
      status = block === Block.Stored ? copyStored(end, full) : decodeSymbols(end, oldest, full);
      if (status === Status.Ok) store<u8>(BLOCK, Block.None);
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
    const length = peek(bit) & 0xffff;
    if (length !== ~peek(bit) >> 16) return Status.BadStoredLength;
    store<u32>(STORED_LEFT, length);
    setPosition(bit + 32);
  } else if (type === 1) {
    useFixedCodes();
    setPosition(bit);
  } else {
    const status = readCodes(bit, end);
    if (status !== Status.Ok) return status;
  }
  store<u8>(BLOCK, type === 0 ? Block.Stored : Block.Coded);
  store<u8>(IS_LAST_BLOCK, header & 1);
  return Status.Ok;
}

function copyStored(end: u32, full: usize): Status {
  const left = load<u32>(STORED_LEFT);
  const room = max((full - output()) as i32, 0) as u32;
  const length = min(min(left, (end - position()) >> 3), room);
  memory.copy(output(), position() >> 3, length);
  setPosition(position() + 8 * length);
  setOutput(output() + length);
  store<u32>(STORED_LEFT, left - length);
  return length === left ? Status.Ok : length === room ? Status.OutputFull : Status.NeedsInput;
}
