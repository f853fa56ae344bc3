import { ascii85, CodecError, decode, decodeStream, encodeStream, z85 } from '@dopql/base85';
import { fromBytes, peek, through, type Chunks } from '@dopql/catalog/chunks';
import { detectEncoding } from '@dopql/container';
import { usageError } from '../errors.js';
import { readChunks } from '../io/input.js';
import { writeResult, type OutputOptions } from '../io/output.js';
import { report } from '../io/terminal.js';

const VARIANTS = { rfc1924: { encodeStream, decodeStream, decode }, ascii85, z85 };

/** How much of a text is tried as another variant. */
const SAMPLE_LENGTH = 2 ** 16;

interface Flags extends OutputOptions {
  decode?: boolean;
  variant: keyof typeof VARIANTS;
  wrap: number;
  frame?: boolean;
  frameEnd?: boolean;
  pad?: boolean;
  allowTruncated?: boolean;
}

/** Passes UTF-8 on as it is, which is quicker, and turns UTF-16 into strings. */
async function* asText(chunks: Chunks, encoding: string): AsyncGenerator<Uint8Array | string> {
  if (encoding === 'utf-8') return yield* chunks;
  const decoder = new TextDecoder(encoding);
  for await (const chunk of chunks) yield decoder.decode(chunk, { stream: true });
  yield decoder.decode();
}

function variantsThatRead(sample: string): string[] {
  return Object.entries(VARIANTS).flatMap(([name, codec]) => {
    try {
      codec.decode(sample, { allowTruncated: true });
      return name;
    } catch (error) {
      if (error instanceof CodecError) return [];
      throw error;
    }
  });
}

/** The variants share most digits, so the right one is only suggested, never guessed. */
async function* decodeText(input: Chunks, { variant, allowTruncated }: Flags): Chunks {
  const { head, chunks } = await peek(input, 4);
  const encoding = detectEncoding(head);
  const sample = new TextDecoder(encoding).decode(head.subarray(0, SAMPLE_LENGTH));
  const isFramed = variant !== 'ascii85' && /^\s*<~.*~>\s*$/s.test(sample);
  try {
    yield* through(asText(chunks, encoding), VARIANTS[variant].decodeStream({ allowTruncated }));
  } catch (error) {
    if (!(error instanceof CodecError)) throw error;
    const readers = isFramed ? ['ascii85'] : variantsThatRead(sample);
    const fits = readers.length > 0 && !readers.includes(variant);
    const fix = fits ? `try --variant ${readers.join(' or ')}` : undefined;
    error.message = (await import('../advice.js')).adviseOnData(error.message, head, fix);
    throw error;
  }
  if (isFramed) report(`warning: read as ${variant}, but <~ and ~> suggest --variant ascii85`);
}

async function* endLastLine(
  pieces: AsyncIterable<Uint8Array>,
): AsyncGenerator<Uint8Array | string> {
  let lineIsOpen = false;
  for await (const piece of pieces) {
    if (piece.length > 0) lineIsOpen = piece.at(-1) !== 0x0a;
    yield piece;
  }
  if (lineIsOpen) yield '\n';
}

export async function execute(file: string | undefined, flags: Flags): Promise<void> {
  const { text, variant, wrap, frameEnd, pad, allowTruncated } = flags;
  const frame = frameEnd ? ('end' as const) : flags.frame;
  if (frame && variant !== 'ascii85') {
    throw usageError(`${frameEnd ? '--frame-end' : '--frame'} applies to ascii85 only`);
  }
  if (allowTruncated && !flags.decode) throw usageError('--allow-truncated applies to -d only');
  const options = { wrap, frame, pad };
  await writeResult(file, flags, async () => {
    const activity = flags.decode ? 'Decoding' : 'Encoding';
    const input = text === undefined ? readChunks(file, activity) : fromBytes(Buffer.from(text));
    if (flags.decode) return decodeText(input, flags);
    const digits = through(input, VARIANTS[variant].encodeStream(options));
    return wrap > 0 ? endLastLine(digits) : digits;
  });
}
