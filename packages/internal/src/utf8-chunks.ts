import { concatBytes } from './bytes.js';
import { bytesToEncode } from './input.js';

/** Reads an encoder's chunks as bytes. Strings give the UTF-8 of their whole, wherever they are cut. */
export class Utf8Chunks {
  /** The first half of a surrogate pair, with which the last string ended. */
  private half = '';

  read(chunk: unknown): Uint8Array {
    if (typeof chunk !== 'string') {
      const bytes = bytesToEncode(chunk, 'a chunk');
      return this.half ? concatBytes([this.end(), bytes]) : bytes;
    }
    const text = this.half + chunk;
    const isCut = (text.charCodeAt(text.length - 1) & 0xfc00) === 0xd800;
    this.half = isCut ? text.slice(-1) : '';
    return bytesToEncode(isCut ? text.slice(0, -1) : text);
  }

  /** The bytes of a half that found no partner. */
  end(): Uint8Array {
    const { half } = this;
    this.half = '';
    return bytesToEncode(half);
  }
}
