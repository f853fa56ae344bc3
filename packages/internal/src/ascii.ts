/** Turns ASCII bytes into a string by the quickest way that the runtime has. */
import { outOfMemory } from './limits.js';

interface NodeBuffer {
  from(
    buffer: ArrayBufferLike,
    offset: number,
    length: number,
  ): { toString(encoding: string): string };
}

let decoder: InstanceType<typeof TextDecoder> | undefined;

/** From about this length on, Node keeps a Latin-1 string outside the collected heap. */
const EXTERNAL_LENGTH = 2 ** 20;

/** Throws `OUT_OF_MEMORY` if the result is too long for a string: near 2^29 characters in V8. */
export function asciiToString(bytes: Uint8Array): string {
  const buffers = (globalThis as { Buffer?: NodeBuffer }).Buffer;
  try {
    // A large string on V8's heap is always fresh pages; faulting them in costs many times the copy.
    return bytes.length >= EXTERNAL_LENGTH && buffers
      ? buffers.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1')
      : (decoder ??= new TextDecoder()).decode(bytes);
  } catch (cause) {
    throw outOfMemory(bytes.length, cause);
  }
}
