/**
 * Loads and stores at any address. The plain path indexes typed arrays, so there a bare `load<u32>`
 * silently rounds its address down; the alignment hint of 1 makes it go byte by byte.
 */

// @inline
export function loadUnaligned<T>(address: usize): T {
  return load<T>(address, 0, 1);
}

// @inline
export function storeUnaligned<T>(address: usize, value: T): void {
  store<T>(address, value, 0, 1);
}
