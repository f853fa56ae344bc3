/** Data as an asynchronous sequence of pieces, which is how files pass through a format. */
import { CodecError, concatBytes } from '@dopql/internal';

/** Pieces in order. A piece is never changed once it has been given. */
export type Chunks = AsyncGenerator<Uint8Array>;

/** The most that is gathered into one array. */
const MAX_WHOLE_LENGTH = 2 ** 31 - 1;

/** `bytes` as a single piece. */
export async function* fromBytes(bytes: Uint8Array): Chunks {
  yield bytes;
}

/** Joins `chunks`, for work that needs its whole input at once. */
export async function collect(chunks: Chunks): Promise<Uint8Array<ArrayBuffer>> {
  const kept: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of chunks) {
    length += chunk.length;
    if (length > MAX_WHOLE_LENGTH) {
      throw new CodecError('OUT_OF_MEMORY', 'the input is 2 GiB or more, too long to hold whole');
    }
    kept.push(chunk);
  }
  return concatBytes(kept);
}

/** Takes at least `length` bytes to look at, if there are so many. `chunks` still has them all. */
export async function peek(
  source: Chunks,
  length: number,
): Promise<{ head: Uint8Array; chunks: Chunks }> {
  const taken: Uint8Array[] = [];
  for (let count = 0; count < length;) {
    const next = await source.next();
    if (next.done) break;
    taken.push(next.value);
    count += next.value.length;
  }
  const head = taken.length === 1 ? taken[0] : concatBytes(taken);
  async function* chunks(): Chunks {
    yield head;
    yield* source;
  }
  return { head, chunks: chunks() };
}

/** Pipes pieces through a codec's stream. */
export async function* through<Input>(
  pieces: AsyncIterator<Input>,
  transform: TransformStream<Input, Uint8Array>,
): Chunks {
  const source = new ReadableStream<Input>({
    async pull(controller): Promise<void> {
      const next = await pieces.next();
      if (next.done) controller.close();
      else controller.enqueue(next.value);
    },
  });
  // Safari cannot iterate over a stream.
  const reader = source.pipeThrough(transform).getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    // This stops any workers if the consumer gave up. A failed stream rejects again, to no purpose.
    reader.cancel().catch(() => undefined);
  }
}
