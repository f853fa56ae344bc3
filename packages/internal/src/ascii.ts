/** Converts between ASCII text and bytes by the quickest way that the runtime has. */
import { outOfMemory } from './limits.js';

interface NodeBuffer {
  from(text: string, encoding: string): Uint8Array<ArrayBuffer>;
  from(
    buffer: ArrayBufferLike,
    offset: number,
    length: number,
  ): { toString(encoding: string): string };
}

let decoder: InstanceType<typeof TextDecoder> | undefined;

/** From about this length on, Node keeps a Latin-1 string outside the collected heap. */
const EXTERNAL_LENGTH = 2 ** 20;

function nodeBuffer(): NodeBuffer | undefined {
  return (globalThis as { Buffer?: NodeBuffer }).Buffer;
}

export function decodeBase64(base64: string): Uint8Array<ArrayBuffer> {
  // A kernel is decoded once, so the loop below runs cold: over a millisecond for the sorter.
  const decoded = nodeBuffer()?.from(base64, 'base64');
  if (decoded) return decoded;
  const binary = atob(base64);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}

/** Throws `OUT_OF_MEMORY` if the result is too long for a string: near 2^29 characters in V8. */
export function asciiToString(bytes: Uint8Array): string {
  const buffers = nodeBuffer();
  try {
    // A large string on V8's heap is always fresh pages; faulting them in costs many times the copy.
    return bytes.length >= EXTERNAL_LENGTH && buffers
      ? buffers.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1')
      : (decoder ??= new TextDecoder()).decode(bytes);
  } catch (cause) {
    throw outOfMemory(bytes.length, cause);
  }
}
