/** The dictionary of an LZ78 writer. */
import { allocateBytes } from '@dopql/internal';

/**
 * A trie whose root is 0 and whose nodes are labelled as added, kept as a hash table of edges.
 * Invariant: a slot is a key (parent and byte) and a label, 0 if empty; at most half are taken.
 */
export class Trie {
  /** The nodes beside the root, which is also the largest label. */
  size = 0;
  /** Where the phrase that `match` found last ends. */
  end = 0;
  private slots = new Int32Array(2 << 8);
  private shift = 24;
  /** Keeps crafted input from piling its edges on one slot. No output depends on it. */
  private readonly seed = (Math.random() * 2 ** 30) | 0;

  /** The label of the longest known phrase at `at`. */
  match(bytes: Uint8Array, at: number): number {
    let label = 0;
    for (; at < bytes.length; at++) {
      const child = this.slots[this.slotOf((label << 8) | bytes[at]) + 1];
      if (child === 0) break;
      label = child;
    }
    this.end = at;
    return label;
  }

  /** Adds a child, which must be new, to a node whose label is below 2^24. */
  add(parent: number, byte: number): void {
    if (this.size * 4 >= this.slots.length) this.grow();
    this.put((parent << 8) | byte, ++this.size);
  }

  clear(): void {
    this.slots.fill(0);
    this.size = 0;
  }

  /** The slot that holds `key`, or the empty one where it belongs. */
  private slotOf(key: number): number {
    const { slots } = this;
    const mixed = Math.imul(key ^ this.seed, 0x9e3779b1);
    let slot = (Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> this.shift) << 1;
    while (slots[slot] !== key && slots[slot + 1] !== 0) slot = (slot + 2) & (slots.length - 1);
    return slot;
  }

  private put(key: number, label: number): void {
    const slot = this.slotOf(key);
    this.slots[slot] = key;
    this.slots[slot + 1] = label;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(allocateBytes(old.byteLength * 4).buffer);
    this.shift -= 2;
    for (let slot = 0; slot < old.length; slot += 2) {
      if (old[slot + 1] !== 0) this.put(old[slot], old[slot + 1]);
    }
  }
}
