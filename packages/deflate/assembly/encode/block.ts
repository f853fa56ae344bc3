/** A run of tokens that will share its codes: a count (u32) for each symbol, then the fields below. */
import { MAX_MATCH, MIN_MATCH } from './layout';
import {
  DISTANCES,
  DISTANCE_SYMBOLS,
  END_OF_BLOCK,
  HEAD_VALUES,
  LENGTH_TO_HEAD,
  SYMBOLS,
  distanceSymbolOf,
  headOf,
  lengthSymbol,
} from './tokens';

/** The addresses of its first token and after its last. */
export const TOKENS_START = 4 * SYMBOLS;
export const TOKENS_END = TOKENS_START + 4;
/** How many bytes of input it stands for. */
export const BYTE_LENGTH = TOKENS_END + 4;
/** The address of the next block, or 0. */
export const NEXT = BYTE_LENGTH + 4;
/** The splitter keeps its own fields from here on. */
export const FIELDS_END = NEXT + 4;

const HEAD_COUNTS = memory.data(4 * HEAD_VALUES, 16);
const DISTANCE_COUNTS = memory.data(4 * 32, 16);

/** Makes `block` stand for the tokens from `start` to `end`. Leaves its `NEXT` alone. */
export function countTokens(block: usize, start: usize, end: usize): void {
  memory.fill(HEAD_COUNTS, 0, 4 * HEAD_VALUES);
  memory.fill(DISTANCE_COUNTS, 0, 4 * 32);
  for (let at = start; at < end; at += 4) {
    const token = load<u32>(at);
    const head = headOf(token) << 2;
    const distance = distanceSymbolOf(token) << 2;
    store<u32>(head, load<u32>(head, HEAD_COUNTS) + 1, HEAD_COUNTS);
    store<u32>(distance, load<u32>(distance, DISTANCE_COUNTS) + 1, DISTANCE_COUNTS);
  }
  memory.copy(block, HEAD_COUNTS, 4 * END_OF_BLOCK);
  memory.fill(block + 4 * END_OF_BLOCK, 0, 4 * (SYMBOLS - END_OF_BLOCK));
  memory.copy(block + 4 * DISTANCES, DISTANCE_COUNTS, 4 * DISTANCE_SYMBOLS);

  let byteLength = i32(end - start) >> 2;
  for (let length = MIN_MATCH; length <= MAX_MATCH; length++) {
    const count = load<i32>(length << 2, HEAD_COUNTS + 4 * LENGTH_TO_HEAD);
    const symbol = block + 4 * lengthSymbol(length);
    store<i32>(symbol, load<i32>(symbol) + count);
    byteLength += count * (length - 1);
  }
  store<u32>(block, start, TOKENS_START);
  store<u32>(block, end, TOKENS_END);
  store<i32>(block, byteLength, BYTE_LENGTH);
}
