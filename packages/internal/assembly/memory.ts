/** Linked into every kernel, so that the loader can lay out and grow its memory. */

/** The first address after the kernel's static data, on a cache line. */
export function heapBase(): usize {
  return (__heap_base + 63) & ~63;
}

export function growMemory(pages: i32): i32 {
  return memory.grow(pages);
}
