/** Arrays of u32, by their address. */

// @inline
export function u32At(array: usize, index: i32): u32 {
  return load<u32>(array + (index << 2));
}

// @inline
export function setU32(array: usize, index: i32, value: u32): void {
  store<u32>(array + (index << 2), value);
}

/** Returns an element, and adds one to it. */
// @inline
export function postIncrement(array: usize, index: i32): u32 {
  const value = u32At(array, index);
  setU32(array, index, value + 1);
  return value;
}
