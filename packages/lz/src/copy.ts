/** The output of LZ77 and LZ78 readers, which repeat what they have already written. */
import { ByteWriter } from '@dopql/internal';

/** Below this many bytes, a loop is quicker than a call into the runtime. */
const SHORT_COPY = 24;

/** A writer for `length` bytes. A claimed length is believed only as far as the input bears it out. */
export function outputFor(length: number, input: Uint8Array): ByteWriter {
  return new ByteWriter(input.length * 8, length);
}

/** Appends `length` bytes from position `from` of the output, which may overlap what is appended. */
export function appendCopy(output: ByteWriter, from: number, length: number): void {
  output.reserve(length);
  const { bytes } = output;
  let to = output.length;
  const end = (output.length += length);
  if (length < SHORT_COPY) {
    while (to < end) bytes[to++] = bytes[from++];
    return;
  }
  // An overlapping copy is periodic, so each round can take all that the rounds before wrote.
  while (to < end) {
    const count = Math.min(to - from, end - to);
    bytes.copyWithin(to, from, from + count);
    to += count;
  }
}
