/** Move-to-front on a plain array. */
const ALL_BYTES = Array.from({ length: 256 }, (_, byte) => byte);

export function encodeNaively(bytes, alphabet = ALL_BYTES) {
  const list = [...alphabet];
  return Uint8Array.from(bytes, (byte) => {
    const rank = list.indexOf(byte);
    list.unshift(...list.splice(rank, 1));
    return rank;
  });
}
