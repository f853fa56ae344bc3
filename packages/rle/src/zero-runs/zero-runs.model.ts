/** Zero runs as the format states them, with strings of binary digits. */
export function encodeNaively(values) {
  const symbols = [];
  for (let i = 0; i < values.length;) {
    const start = i;
    while (values[i] === 0) i++;
    symbols.push(...[...(i - start + 1).toString(2).slice(1)].reverse().map(Number));
    if (i === values.length) break;
    const value = values[i++];
    symbols.push(...(value < 253 ? [value + 2] : [255, value - 253]));
  }
  return Uint8Array.from(symbols);
}
