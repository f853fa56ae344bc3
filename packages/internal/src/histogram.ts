/** Counts bytes. */

/** Shorter inputs do not pay for a view and four tables. */
const LONG = 1024;
/** No table's count can pass 31 bits within this many bytes. */
const STRETCH = 2 ** 30;

/** How often each of the 256 bytes occurs. */
export function countBytes(bytes: Uint8Array): Float64Array<ArrayBuffer> {
  const counts = new Float64Array(256);
  let at = 0;
  while (bytes.length - at >= LONG) {
    const length = Math.min(bytes.length - at, STRETCH) & ~3;
    const tables = countByFours(new DataView(bytes.buffer, bytes.byteOffset + at, length), length);
    for (let i = 0; i < tables.length; i++) counts[i & 0xff] += tables[i];
    at += length;
  }
  for (; at < bytes.length; at++) counts[bytes[at]]++;
  return counts;
}

/** Four tables in turn, so that an increment seldom waits for the one before it. */
function countByFours(view: DataView, length: number): Int32Array {
  const tables = new Int32Array(4 * 256);
  for (let at = 0; at < length; at += 4) {
    const four = view.getInt32(at, true);
    tables[four & 0xff]++;
    tables[((four >> 8) & 0xff) + 256]++;
    tables[((four >> 16) & 0xff) + 512]++;
    tables[(four >>> 24) + 768]++;
  }
  return tables;
}
