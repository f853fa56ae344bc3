/**
 * Zero runs, the stage after move-to-front in `.dopqlz`; the README has the format. A run of n zeros
 * becomes the binary digits of n + 1, lowest first, without the leading 1. Other values move up by
 * two, and those that would not fit follow an escape.
 */
import { bytesToEncode, ByteWriter, type BytesOrString } from '@dopql/internal';
import { kernel } from '../generated/zero-runs.js';
import { decode, encodeShort, writeRun } from './plain.js';

/** Shorter inputs are done before the kernel would have loaded. */
const KERNEL_THRESHOLD = 2048;
/** Values go through the kernel this many at a time, which stay in the cache. */
const WINDOW = 2 ** 15;
const SLACK = 64;

/** Returns the symbols for the input: at most two for a byte, and far fewer where most are zero. */
function encode(input: BytesOrString): Uint8Array<ArrayBuffer> {
  const values = bytesToEncode(input);
  return values.length < KERNEL_THRESHOLD ? encodeShort(values) : encodeLong(values);
}

/** Runs may span any number of windows, so their ends are joined here. */
function encodeLong(values: Uint8Array): Uint8Array<ArrayBuffer> {
  const symbols = new ByteWriter();
  return kernel.use(3 * WINDOW + 2 * SLACK, ({ bytes, base, exports }) => {
    const output = base + WINDOW + SLACK;
    let run = 0;
    for (let offset = 0; offset < values.length; offset += WINDOW) {
      const window = values.subarray(offset, offset + WINDOW);
      bytes.set(window, base);
      const end = base + window.length;
      const leading = exports.leadingZeros(base, end);
      run += leading;
      if (leading === window.length) continue;
      writeRun(symbols, run);
      run = exports.trailingZeros(base, end);
      symbols.writeBytes(bytes.subarray(output, exports.encode(base + leading, end - run, output)));
    }
    writeRun(symbols, run);
    return symbols.take();
  });
}

/**
 * Codes each run of zeros in a number of symbols that is logarithmic in its length.
 *
 * @example
 * ```js
 * import { zeroRuns } from '@dopql/rle';
 *
 * console.log(zeroRuns.encode(Uint8Array.of(4, 0, 0, 0, 0, 0)).join(' ')); // => 6 0 1
 * ```
 */
export const zeroRuns = { encode, decode };
