/** Writes and reads whole files of any format, streaming where the codec can. */
import {
  checkOutputLength,
  outputLimit,
  type ProgressOptions,
  type TruncationOptions,
} from '@dopql/internal';
import { collect, through, type Chunks } from './chunks.js';
import { identify } from './identify.js';
import { FORMATS, type Format, type Limits, type Tuning } from './formats.js';
import { readFrame, writeFrame } from './frame.js';
import type { FormatName } from './names.js';

/** Options of both directions. */
interface FileOptions extends Tuning {
  /** The calling thread is one of the `workers`. */
  useCallingThread?: boolean;
  /** The file is a codec's bytes without our frame. An outside format has none anyway. */
  raw?: boolean;
}

/** Options of {@link decompress}. Only `gz`, `zlib`, `Z` and the raw formats support `allowTruncated`. */
export interface DecompressOptions extends Limits, FileOptions, TruncationOptions {
  /** By default, the file's magic tells it. `raw` counts only with this. */
  format?: FormatName;
  /** What the file's name suggests. It counts only for a raw format, in a file with no magic. */
  hint?: FormatName;
  /** Called while a `.dopqlz` is decoded, which is slow and starts only after the last piece. */
  onProgress?: ProgressOptions['onProgress'];
  /** For `gz` and `zlib`: gives the data even if its checksum does not match. */
  ignoreChecksum?: boolean;
}

function layoutOf(format: FormatName, raw = false): Format {
  const { codec, bare = codec } = FORMATS[format];
  return raw ? { codec: bare } : FORMATS[format];
}

/** The file of `format` that holds `original`. */
export function compress(original: Chunks, format: FormatName, options: FileOptions = {}): Chunks {
  const { raw, ...tuning } = options;
  const { codec, frame } = layoutOf(format, raw);
  async function* encode(chunks: Chunks): Chunks {
    if (codec.encodeStream) yield* through(chunks, codec.encodeStream(tuning));
    else yield codec.encode(await collect(chunks));
  }
  return frame === undefined ? encode(original) : writeFrame(original, frame, encode);
}

/** The data in `file`. Damage may show only after some of it has been given. */
export async function* decompress(file: Chunks, options: DecompressOptions = {}): Chunks {
  const { maxOutputLength, maxMemory, workers, useCallingThread, onTrailingData } = options;
  const { ignoreChecksum } = options;
  const { format, chunks } =
    options.raw && options.format
      ? { format: options.format, chunks: file }
      : await identify(file, options.format, options.hint);
  const { codec, frame } = layoutOf(format, options.raw && format === options.format);
  // A frame's checksum is at its end, so a part of one could not be checked.
  const allowTruncated = frame === undefined && options.allowTruncated;
  async function* decode(payload: Chunks, allowedLength = () => maxOutputLength): Chunks {
    if (codec.decodeStream) {
      const tuning = { workers, useCallingThread, onTrailingData, allowTruncated };
      yield* through(payload, codec.decodeStream({ ...tuning, ignoreChecksum }));
    } else {
      const whole = await collect(payload);
      const limits = { maxOutputLength: allowedLength(), maxMemory };
      yield codec.decode(whole, { ...limits, allowTruncated, onProgress: options.onProgress });
    }
  }

  const output =
    frame === undefined ? decode(chunks) : readFrame(chunks, outputLimit(options), decode);
  let length = 0;
  for await (const chunk of output) {
    checkOutputLength((length += chunk.length), maxOutputLength ?? Infinity);
    yield chunk;
  }
}
