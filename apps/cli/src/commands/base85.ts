import { ascii85, decodeStream, encodeStream, z85 } from '@dopql/base85';
import { peek, through } from '@dopql/catalog/chunks';
import { detectEncoding } from '@dopql/container';
import { usageError } from '../errors.js';
import { readChunks } from '../io/input.js';
import { writeResult, type OutputOptions } from '../io/output.js';

const VARIANTS = { rfc1924: { encodeStream, decodeStream }, ascii85, z85 };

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
async function* readText(file: string | undefined): AsyncGenerator<Uint8Array | string> {
  const { head, chunks } = await peek(readChunks(file, 'Decoding'), 4);
  const encoding = detectEncoding(head);
  if (encoding === 'utf-8') return yield* chunks;
  const decoder = new TextDecoder(encoding);
  for await (const chunk of chunks) yield decoder.decode(chunk, { stream: true });
  yield decoder.decode();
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
  const { decode, variant, wrap, frameEnd, pad, allowTruncated } = flags;
  const frame = frameEnd ? ('end' as const) : flags.frame;
  if (frame && variant !== 'ascii85') {
    throw usageError(`${frameEnd ? '--frame-end' : '--frame'} applies to ascii85 only`);
  }
  if (allowTruncated && !decode) throw usageError('--allow-truncated applies to -d only');
  const codec = VARIANTS[variant];
  const options = { wrap, frame, pad };
  await writeResult(file, flags, async () => {
    if (decode) return through(readText(file), codec.decodeStream({ allowTruncated }));
    const text = through(readChunks(file, 'Encoding'), codec.encodeStream(options));
    return wrap > 0 ? endLastLine(text) : text;
  });
}
