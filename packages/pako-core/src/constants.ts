/** zlib's constants one by one, as pako 1 exports them. */
import { CONSTANTS } from './constant-table.js';

export const {
  Z_NO_FLUSH,
  Z_PARTIAL_FLUSH,
  Z_SYNC_FLUSH,
  Z_FULL_FLUSH,
  Z_FINISH,
  Z_BLOCK,
  Z_TREES,
  Z_OK,
  Z_STREAM_END,
  Z_NEED_DICT,
  Z_ERRNO,
  Z_STREAM_ERROR,
  Z_DATA_ERROR,
  Z_BUF_ERROR,
  Z_NO_COMPRESSION,
  Z_BEST_SPEED,
  Z_BEST_COMPRESSION,
  Z_DEFAULT_COMPRESSION,
  Z_DEFAULT_STRATEGY,
  Z_FILTERED,
  Z_HUFFMAN_ONLY,
  Z_RLE,
  Z_FIXED,
  Z_BINARY,
  Z_TEXT,
  Z_UNKNOWN,
  Z_DEFLATED,
} = CONSTANTS;

/** A flush mode, such as `Z_SYNC_FLUSH`. */
export type FlushValues = number;
/** A strategy, such as `Z_RLE`. */
export type StrategyValues = number;
/** A status, such as `Z_DATA_ERROR`. */
export type ReturnCodes = number;
