/** LZW and its bit packing, as plainly as possible, for the tests. */

/** Greedy LZW over bytes, with phrases numbered from `firstFree` to below `tableSize`. */
export function naiveCodes(bytes, firstFree = 256, tableSize = Infinity) {
  const table = new Map();
  const codes = [];
  let code = bytes[0];
  for (const byte of bytes.subarray(1)) {
    const key = `${code} ${byte}`;
    if (table.has(key)) {
      code = table.get(key);
      continue;
    }
    if (firstFree + table.size < tableSize) table.set(key, firstFree + table.size);
    codes.push(code);
    code = byte;
  }
  return bytes.length > 0 ? [...codes, code] : [];
}

/** Packs `[value, width]` pairs. */
export function packFields(fields, highBitFirst) {
  const flip = (bits) => (highBitFirst ? bits : [...bits].reverse().join(''));
  const bits = fields
    .map(([value, width]) => flip(value.toString(2).padStart(width, '0')))
    .join('');
  return Uint8Array.from(bits.match(/.{1,8}/g) ?? [], (byte) =>
    parseInt(flip(byte.padEnd(8, '0')), 2),
  );
}

/** Gives each code the width of GIF, TIFF and PDF, for 8-bit literals. */
export function withWidths(codes, earlyChange, maxWidth = 12) {
  let largest = 257;
  return codes.map((code) => {
    const width = Math.min((largest + earlyChange).toString(2).length, maxWidth);
    largest = code === 256 ? 257 : largest + 1;
    return [code, width];
  });
}

/** Bytes in which no pair occurs twice, so that each is one code. At most 65,536. */
export function unmatchedBytes(length) {
  const bytes = [];
  for (let first = 0; bytes.length < length; first++) {
    bytes.push(first);
    for (let second = first + 1; second < 256; second++) bytes.push(first, second);
  }
  return Uint8Array.from(bytes.slice(0, length));
}
