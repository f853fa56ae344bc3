/** Lines and columns in a source, counted as the machine's errors count them. */

export interface Places {
  lines: Uint32Array;
  columns: Uint32Array;
}

/** The line and column of each of `offsets`, which must rise, in one pass over the text. */
export function placesOf(text: string, offsets: ArrayLike<number>): Places {
  const lines = new Uint32Array(offsets.length);
  const columns = new Uint32Array(offsets.length);
  for (let index = 0, at = 0, line = 1, column = 1; index < offsets.length; index++) {
    for (; at < offsets[index]; at += (text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1) {
      const endsLine = text[at] === '\n' || (text[at] === '\r' && text[at + 1] !== '\n');
      if (endsLine) line++;
      column = endsLine ? 1 : column + 1;
    }
    lines[index] = line;
    columns[index] = column;
  }
  return { lines, columns };
}
