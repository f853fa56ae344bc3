/** Pipes pieces through a codec's stream. */

export function through<Input>(
  pieces: AsyncIterator<Input>,
  transform: TransformStream<Input, Uint8Array>,
): AsyncIterable<Uint8Array> {
  const source = new ReadableStream<Input>({
    async pull(controller): Promise<void> {
      const next = await pieces.next();
      if (next.done) controller.close();
      else controller.enqueue(next.value);
    },
  });
  return source.pipeThrough(transform) as unknown as AsyncIterable<Uint8Array>;
}
