/** Numbers and bytes as people read them. */

export function formatNumber(value: number, places = 0): string {
  return value.toLocaleString('en-US', {
    minimumFractionDigits: places,
    maximumFractionDigits: places,
  });
}

/** As `1 byte` or `1,024 bytes`. */
export function count(value: number, unit: string): string {
  return `${formatNumber(value)} ${unit}${value === 1 ? '' : 's'}`;
}

export function hex(byte: number): string {
  return byte.toString(16).padStart(2, '0');
}

/** A byte as something visible: itself, a sign for a space, or else two hex digits. */
export function glyph(byte: number): string {
  if (byte === 0x20) return '␣';
  return byte > 0x20 && byte < 0x7f ? String.fromCharCode(byte) : hex(byte);
}

/** Bytes as one word, with brackets to tell hex digits from letters. */
export function spell(bytes: Iterable<number>): string {
  return Array.from(bytes, glyph)
    .map((sign) => (sign.length > 1 ? `‹${sign}›` : sign))
    .join('');
}

export function sentence(message: string): string {
  return message.charAt(0).toUpperCase() + message.slice(1) + (message.endsWith('.') ? '' : '.');
}

export function range(start: number, end: number): number[] {
  return Array.from({ length: Math.max(end - start, 0) }, (_, offset) => start + offset);
}
