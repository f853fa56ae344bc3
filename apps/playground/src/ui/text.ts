/** Text and its UTF-8. */

/** Tabs and line breaks do not count, since a page shows them. */
export const CONTROL_CHARACTER = /(?![\t\n\r])\p{Cc}/u;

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

/** Moves the edges of a part so that a character which is cut goes to the part in which it starts. */
export function alignEdges(text: string | Uint8Array, start: number, end: number): number[] {
  const continues = (at: number): boolean =>
    typeof text === 'string' ? text.charCodeAt(at) >> 10 === 0xdc00 >> 10 : text[at] >> 6 === 2;
  return [start, end].map((edge) => {
    let at = edge;
    while (at > 0 && at < edge + 3 && continues(at)) at++;
    return at;
  });
}

/** A part of a text, in whole characters. */
export function sliceText(text: string | Uint8Array, start: number, end: number): string {
  const part = text.slice(...alignEdges(text, start, end));
  return typeof part === 'string' ? part : new TextDecoder().decode(part);
}

/**
 * Runs of readable text, and between them the value of each byte that belongs to a control
 * character or is not UTF-8.
 */
export function splitUnprintable(bytes: Uint8Array): (string | number)[] {
  const parts: (string | number)[] = [];
  for (let at = 0; at < bytes.length;) {
    // The first byte of a UTF-8 character starts with a 1 bit for each byte, unless it is alone.
    const length = Math.max(Math.clz32(~bytes[at] << 24), 1);
    const character =
      length === 1 && bytes[at] < 0x80
        ? String.fromCharCode(bytes[at])
        : exactText(bytes.subarray(at, at + length));
    if (character === undefined || CONTROL_CHARACTER.test(character)) {
      parts.push(bytes[at++]);
    } else {
      parts.push(typeof parts.at(-1) === 'string' ? parts.pop() + character : character);
      at += length;
    }
  }
  return parts;
}
