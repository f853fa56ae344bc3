/** Writes and reads whole files of any format, streaming where the codec can. */
import { checkOutputLength, CodecError, outputLimit } from '@dopql/internal';
import { collect, peek, through, type Chunks } from './chunks.js';
import { FORMATS, type Limits, type Tuning } from './formats.js';
import { framedCodec, readFrame, writeFrame } from './frame.js';
import { FORMAT_NAMES, type FormatName } from './names.js';

/** Enough for any magic, and for a frame's header. */
const HEAD_LENGTH = 8;

/** Options of {@link decompress}. */
export interface DecompressOptions extends Limits, Tuning {
  /** By default, the file's magic tells it. */
  format?: FormatName;
}

/** The file of `format` that holds `original`. */
export function compress(original: Chunks, format: FormatName, tuning: Tuning = {}): Chunks {
  const { codec, frame } = FORMATS[format];
  async function* encode(chunks: Chunks): Chunks {
    if (codec.encodeStream) yield* through(chunks, codec.encodeStream(tuning));
    else yield codec.encode(await collect(chunks));
  }
  return frame === undefined ? encode(original) : writeFrame(original, frame, encode);
}

/** The data in `file`. Damage may show only after some of it has been given. */
export async function* decompress(file: Chunks, options: DecompressOptions = {}): Chunks {
  const { maxOutputLength, maxMemory, workers, onTrailingData } = options;
  const { head, chunks } = await peek(file, HEAD_LENGTH);
  const { codec, frame } = FORMATS[chooseFormat(head, options.format)];
  async function* decode(payload: Chunks, allowedLength = () => maxOutputLength): Chunks {
    if (codec.decodeStream) {
      yield* through(payload, codec.decodeStream({ workers, onTrailingData }));
    } else {
      const whole = await collect(payload);
      yield codec.decode(whole, { maxOutputLength: allowedLength(), maxMemory });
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

function detectFormat(head: Uint8Array): FormatName | undefined {
  const number = framedCodec(head);
  if (number === undefined) {
    const start = String.fromCharCode(...head.subarray(0, HEAD_LENGTH));
    return FORMAT_NAMES.find((name) => {
      const { magic } = FORMATS[name];
      return magic !== undefined && start.startsWith(magic);
    });
  }
  const format = FORMAT_NAMES.find((name) => FORMATS[name].frame === number);
  if (format) return format;
  const message = `the file names codec ${number}, which this version does not know`;
  throw new CodecError('UNKNOWN_FORMAT', message);
}

function chooseFormat(head: Uint8Array, asked: FormatName | undefined): FormatName {
  // An outside format's decoder checks its own magic, and raw data may look like anything.
  if (asked && FORMATS[asked].frame === undefined) return asked;
  if (head.length === 0) throw new CodecError('UNKNOWN_FORMAT', 'the file is empty');
  const found = detectFormat(head);
  if (found && (asked ?? found) === found) return found;
  if (asked) {
    throw new CodecError(
      'UNKNOWN_FORMAT',
      `the file is not ${asked}${found ? ` but ${found}` : ''}`,
    );
  }
  const message = 'the file starts with no known magic; if it is raw data, give format';
  throw new CodecError('UNKNOWN_FORMAT', message, { option: 'format' });
}
