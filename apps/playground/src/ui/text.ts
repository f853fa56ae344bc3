/** Text and its UTF-8. */

export function toBytes(text: string): Uint8Array<ArrayBuffer> {
  return new TextEncoder().encode(text);
}

/** The text that `bytes` spell, or undefined if they are not UTF-8. */
export function exactText(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** A part of a text. A character that is cut by an edge goes to the part in which it starts. */
export function sliceText(text: string | Uint8Array, start: number, end: number): string {
  const continues = (at: number): boolean =>
    typeof text === 'string' ? text.charCodeAt(at) >> 10 === 0xdc00 >> 10 : text[at] >> 6 === 2;
  const [from, to] = [start, end].map((edge) => {
    let at = edge;
    while (at > 0 && at < edge + 3 && continues(at)) at++;
    return at;
  });
  if (typeof text === 'string') return text.slice(from, to);
  return new TextDecoder().decode(text.subarray(from, to));
}
