/** Arrays of u32, by their address. */

// @inline
export function wordAt(array: usize, index: i32): u32 {
  return load<u32>(array + (index << 2));
}

// @inline
export function setWord(array: usize, index: i32, value: u32): void {
  store<u32>(array + (index << 2), value);
}

/** Returns a word, and adds one to it. */
// @inline
export function postIncrement(array: usize, index: i32): u32 {
  const value = wordAt(array, index);
  setWord(array, index, value + 1);
  return value;
}
