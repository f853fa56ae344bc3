import type { Transform } from 'node:stream';
import type { Chunks } from '@dopql/catalog/chunks';

/**
 * Pipes chunks through a Node stream. Unlike `pipeline`, it asks for a chunk only once the stream
 * is done with the one before, so the source may reuse its buffer.
 */
export async function* throughNode(chunks: Chunks, stream: Transform): Chunks {
  async function feed(): Promise<void> {
    for await (const chunk of chunks) {
      await new Promise((resolve) => stream.write(chunk, resolve));
      if (stream.destroyed) return;
    }
    stream.end();
  }
  feed().catch((error: Error) => stream.destroy(error));
  yield* stream;
}
