/** Tries one format on one file. */
import { CodecError } from '@dopql/internal';
import { collect, fromBytes } from './chunks.js';
import { compress, decompress } from './files.js';
import type { FormatName } from './names.js';

/** How a format did. The times are those of one cold call, frame included. */
export type Trial =
  | { format: FormatName; size: number; encodeMilliseconds: number; decodeMilliseconds: number }
  | { format: FormatName; error: string };

/** Compresses `bytes`, and checks that they come back. A format's limit is a result, not a throw. */
export async function tryFormat(bytes: Uint8Array, format: FormatName): Promise<Trial> {
  try {
    const start = performance.now();
    const file = await collect(compress(fromBytes(bytes), format));
    const middle = performance.now();
    const restored = await collect(
      decompress(fromBytes(file), { format, maxOutputLength: bytes.length }),
    );
    const end = performance.now();
    if (!sameBytes(restored, bytes)) return { format, error: 'the data did not come back' };
    return {
      format,
      size: file.length,
      encodeMilliseconds: middle - start,
      decodeMilliseconds: end - middle,
    };
  } catch (error) {
    if (!(error instanceof CodecError)) throw error;
    return {
      format,
      error: error.option ? `over the default limit (${error.code})` : error.message,
    };
  }
}

function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return at === a.length && at === b.length;
}
