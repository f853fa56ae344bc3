/** Checks that the static and the adaptive model share. */
import { checkInteger, wrongType } from '@dopql/internal';
import type { RangeDecoder, RangeEncoder } from './range-coder.js';

/** 2^24: the most symbols in an alphabet. */
export const MAX_SYMBOLS = 0x100_0000;

/** Throws unless `symbol` is a whole number below `size`. */
export function checkSymbol(symbol: number, size: number): void {
  if (typeof symbol === 'number' && symbol >>> 0 === symbol && symbol < size) return;
  checkInteger(symbol, 'symbol', 0, size - 1);
}

/** Goes by shape, since the ESM and CommonJS builds each have a class of their own. */
export function checkEncoder(encoder: RangeEncoder): void {
  if (typeof encoder?.encode !== 'function') throw wrongType('encoder', 'a RangeEncoder', encoder);
}

/** The counterpart of {@link checkEncoder}. */
export function checkDecoder(decoder: RangeDecoder): void {
  if (typeof decoder?.peek !== 'function') throw wrongType('decoder', 'a RangeDecoder', decoder);
}
