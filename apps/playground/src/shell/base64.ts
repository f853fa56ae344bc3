/** Bytes as text, for links and for storage. */

export function toBase64(bytes: Uint8Array): string {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
}

export function fromBase64(digits: string): Uint8Array {
  return Uint8Array.from(atob(digits), (sign) => sign.charCodeAt(0));
}
