/** The suffix array by its definition, for the tests to compare with. */

function compareSuffixes(text, a, b) {
  while (a < text.length && b < text.length && text[a] === text[b]) [a, b] = [a + 1, b + 1];
  return a === text.length || b === text.length ? b - a : text[a] - text[b];
}

export const naiveSuffixArray = (text) =>
  Array.from(text, (_, i) => i).sort((a, b) => compareSuffixes(text, a, b));

/** In linear time: neighbours rise by their first symbol, or else by the rank of what follows it. */
export function isSuffixArray(text, order) {
  const ranks = new Int32Array(text.length + 1);
  order.forEach((position, index) => (ranks[position] = index + 1));
  if (order.length !== text.length || ranks.indexOf(0) !== text.length) return false;
  return order.subarray(1).every((b, index) => {
    const a = order[index];
    return (text[a] - text[b] || ranks[a + 1] - ranks[b + 1]) < 0;
  });
}
