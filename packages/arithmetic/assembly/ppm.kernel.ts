/** PPM in both directions, a block at a time. The model carries over from block to block. */
import { cursor, damaged, decoding, finishCoder, startCoder } from './ppm/coder';
import { codeMixing } from './ppm/mixing';
import { resetQuestions } from './ppm/questions';
import { codeTextbook } from './ppm/textbook';
import { clearTreeIfFull, openTree } from './ppm/tree';

/** The method byte of the header; 0 is the textbook's without exclusion. */
const TEXTBOOK_WITH_EXCLUSION = 1;
const MIXING = 2;
/** Bytes for each call, so that the engine can swap in optimised code early. */
const RUN_LENGTH = 1024;

let method = 0;

/** Starts a model that knows nothing, in the `size` bytes at `arena`. */
export function reset(arena: usize, size: i32, order: i32, methodByte: i32): void {
  method = methodByte;
  openTree(arena, size, order);
  if (method === MIXING) resetQuestions();
}

/** See `BlockExports` in src/blocks/in-kernel.ts. */
export function codeBlock(text: usize, length: i32, coded: usize, room: i32, decode: bool): i32 {
  const end = text + length;
  startCoder(coded, decode);
  for (; text < end; text += RUN_LENGTH) {
    if (!codeRun(text, min(text + RUN_LENGTH, end), coded + room)) return -1;
  }
  finishCoder();
  return damaged || cursor > coded + room ? -1 : i32(cursor - coded);
}

function codeRun(text: usize, end: usize, codedEnd: usize): bool {
  for (; text < end; text++) {
    clearTreeIfFull();
    const known = decoding ? -1 : i32(load<u8>(text));
    const byte =
      method === MIXING
        ? codeMixing(known)
        : codeTextbook(known, method === TEXTBOOK_WITH_EXCLUSION);
    store<u8>(text, byte);
    if (damaged || cursor > codedEnd) return false;
  }
  return true;
}
