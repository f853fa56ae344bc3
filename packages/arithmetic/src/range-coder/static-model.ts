/** Fixed frequencies for the range coder. */
import { checkInteger, CodecError, wrongType } from '@dopql/internal';
import { checkDecoder, checkEncoder, checkSymbol, MAX_SYMBOLS } from './model-checks.js';
import { MAX_TOTAL, type RangeDecoder, type RangeEncoder } from './range-coder.js';

/**
 * Codes the symbols 0 to `size - 1` by fixed frequencies. Encoding takes constant time. Decoding
 * does on average, and logarithmic time at worst.
 */
export class StaticModel {
  /** The number of symbols. */
  readonly size: number;
  /** The sum of the frequencies. */
  readonly total: number;
  /** Symbol `s` owns the numbers from `starts[s]` up to `starts[s + 1]`. */
  private readonly starts: Int32Array;
  /** The owner of each multiple of `2 ** shift`. Built at the first decode. */
  private guide: Int32Array | undefined;
  private readonly shift: number;

  /** Takes whole numbers that sum to between 1 and 2^30. A zero marks a symbol that never occurs. */
  constructor(frequencies: ArrayLike<number>) {
    if (typeof frequencies !== 'object' || typeof frequencies?.length !== 'number') {
      throw wrongType('frequencies', 'an array of numbers', frequencies);
    }
    this.size = checkInteger(frequencies.length, 'the number of frequencies', 1, MAX_SYMBOLS);
    this.starts = new Int32Array(this.size + 1);
    let total = 0;
    for (let symbol = 0; symbol < this.size; symbol++) {
      total += checkInteger(frequencies[symbol], 'each frequency', 0, MAX_TOTAL);
      this.starts[symbol + 1] = total;
    }
    this.total = checkInteger(total, 'the sum of the frequencies', 1, MAX_TOTAL);
    // Up to eight guide entries a symbol leave most lookups with nothing to search.
    this.shift = Math.max(Math.clz32(Math.min(this.size * 4, MAX_SYMBOLS)) - Math.clz32(total), 0);
  }

  /** The frequency of `symbol`: its probability is this over `total`. */
  frequency(symbol: number): number {
    checkSymbol(symbol, this.size);
    return this.starts[symbol + 1] - this.starts[symbol];
  }

  /** Writes `symbol`. */
  encode(encoder: RangeEncoder, symbol: number): void {
    checkEncoder(encoder);
    const frequency = this.frequency(symbol);
    if (frequency === 0) {
      throw new CodecError('INVALID_ARGUMENT', `symbol ${symbol} has a frequency of zero`);
    }
    encoder.encode(this.starts[symbol], frequency, this.total);
  }

  /** Reads a symbol. */
  decode(decoder: RangeDecoder): number {
    checkDecoder(decoder);
    const { starts } = this;
    const guide = (this.guide ??= this.buildGuide());
    const point = decoder.peek(this.total);
    let symbol = guide[point >> this.shift];
    for (let last = guide[(point >> this.shift) + 1]; symbol < last;) {
      const middle = (symbol + last + 1) >> 1;
      if (starts[middle] <= point) symbol = middle;
      else last = middle - 1;
    }
    decoder.consume(starts[symbol], starts[symbol + 1] - starts[symbol]);
    return symbol;
  }

  private buildGuide(): Int32Array {
    const guide = new Int32Array(((this.total - 1) >> this.shift) + 2);
    for (let i = 0, symbol = 0; i < guide.length; i++) {
      const point = Math.min(i << this.shift, this.total - 1);
      while (this.starts[symbol + 1] <= point) symbol++;
      guide[i] = symbol;
    }
    return guide;
  }
}
