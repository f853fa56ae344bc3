/** Collects output whose length is known only at its end, in little more than its own memory. */
import { ByteWriter } from './bytes.js';
import { allocateBytes, takingMemory } from './limits.js';

const BLOCK = 2 ** 20;

/** An `ArrayBuffer`, which newer runtimes can resize. */
type Block = ArrayBuffer & { resize?(length: number): void };
const Block = ArrayBuffer as new (length: number, options: { maxByteLength: number }) => Block;

/**
 * Joins `pieces`, which may reuse one buffer, into one fresh array. A joined copy beside its pieces would double the memory,
 * so what passes the first block goes to resizable ones, which give their pages back at once.
 */
export function gatherBytes(pieces: Iterable<Uint8Array>): Uint8Array<ArrayBuffer> {
  const first = new ByteWriter();
  const blocks: Uint8Array<Block>[] = [];
  let length = 0;
  for (let piece of pieces) {
    if (blocks.length === 0 && first.length + piece.length <= BLOCK) {
      first.writeBytes(piece);
      continue;
    }
    while (piece.length > 0) {
      const used = length % BLOCK;
      if (used === 0) blocks.push(takingMemory(length, newBlock));
      const part = piece.subarray(0, BLOCK - used);
      blocks[blocks.length - 1].set(part, used);
      length += part.length;
      piece = piece.subarray(part.length);
    }
  }
  if (blocks.length === 0) return first.take();

  const joined = allocateBytes(first.length + length);
  joined.set(first.bytes.subarray(0, first.length));
  blocks.forEach((block, i) => {
    joined.set(block.subarray(0, length - i * BLOCK), first.length + i * BLOCK);
    block.buffer.resize?.(0);
  });
  return joined;
}

function newBlock(): Uint8Array<Block> {
  return new Uint8Array(new Block(BLOCK, { maxByteLength: BLOCK }), 0, BLOCK);
}
