/** RFC 1951 at its plainest, on strings of bits: a reader, and a writer of blocks that no real one makes. */

/** A number's bits in the order that they are read. */
export const bits = (value, count) =>
  Array.from({ length: count }, (_, i) => (value >> i) & 1).join('');

export const toBytes = (text) =>
  Uint8Array.from(text.match(/.{1,8}/g) ?? [], (byte) => parseInt([...byte].reverse().join(''), 2));

const ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];
const times = (count, value) => Array(count).fill(value);
const LENGTH_EXTRA = [...times(4, 0), ...[0, 1, 2, 3, 4, 5].flatMap((n) => times(4, n)), 0];
const DISTANCE_EXTRA = [0, 0, ...[...Array(14).keys()].flatMap((n) => [n, n])];
const baseOf = (extras, index) => extras.slice(0, index).reduce((sum, n) => sum + 2 ** n, 0);
const FIXED = [[...times(144, 8), ...times(112, 9), ...times(24, 7), ...times(8, 8)], times(32, 5)];

function codewordsOf(lengths) {
  const codewords = [];
  for (let length = 1, next = 0; length <= 15; length++, next *= 2) {
    lengths.forEach((own, symbol) => {
      if (own === length) codewords[symbol] = (next++).toString(2).padStart(length, '0');
    });
  }
  return codewords;
}

/** A token is a symbol, or a match as [symbol, extra, distance symbol, extra]. */
function tokenBits(tokens, lengths) {
  const [literals, distances] = lengths.map(codewordsOf);
  const match = ([symbol, extra, far, farExtra]) =>
    literals[symbol] +
    bits(extra, LENGTH_EXTRA[symbol - 257]) +
    (distances[far] ?? '1') +
    bits(farExtra, DISTANCE_EXTRA[far] ?? 0);
  return tokens.map((token) => (Array.isArray(token) ? match(token) : literals[token])).join('');
}

/** A last block with the fixed codes. */
export const fixedBlock = (tokens) => `110${tokenBits(tokens, FIXED)}`;

/** A last block with codes of its own, each given as the lengths of its symbols. */
export function dynamicBlock(literals, distances, tokens) {
  const listed = (lengths, least) => {
    const length = Math.max(least, ...Object.keys(lengths).map((symbol) => Number(symbol) + 1));
    return Array.from({ length }, (_, symbol) => lengths[symbol] ?? 0);
  };
  const lengths = [listed(literals, 257), listed(distances, 1)];
  const codewords = codewordsOf(times(16, 4));
  return [
    `101${bits(lengths[0].length - 257, 5)}${bits(lengths[1].length - 1, 5)}${bits(15, 4)}`,
    ...ORDER.map((symbol) => bits(symbol < 16 ? 4 : 0, 3)),
    ...lengths.flat().map((length) => codewords[length]),
    tokenBits(tokens, lengths),
  ].join('');
}

/** Reads a valid stream. */
export function inflate(bytes) {
  const text = Array.from(bytes, (byte) => bits(byte, 8)).join('');
  const output = [];
  let at = 0;
  const number = (count) =>
    parseInt(`0${[...text.slice(at, (at += count))].reverse().join('')}`, 2);
  const symbolOf = (codewords) => {
    const symbol = codewords.findIndex((codeword) => codeword && text.startsWith(codeword, at));
    at += codewords[symbol].length;
    return symbol;
  };
  function readLengths() {
    const [literalCount, distanceCount, count] = [257 + number(5), 1 + number(5), 4 + number(4)];
    const own = times(19, 0);
    for (const symbol of ORDER.slice(0, count)) own[symbol] = number(3);
    const lengths = [];
    while (lengths.length < literalCount + distanceCount) {
      const symbol = symbolOf(codewordsOf(own));
      if (symbol < 16) lengths.push(symbol);
      else if (symbol === 16) lengths.push(...times(3 + number(2), lengths.at(-1)));
      else lengths.push(...times(symbol === 17 ? 3 + number(3) : 11 + number(7), 0));
    }
    return [lengths.slice(0, literalCount), lengths.slice(literalCount)];
  }
  function readSymbols([literals, distances]) {
    for (let symbol; (symbol = symbolOf(literals)) !== 256;) {
      if (symbol < 256) {
        output.push(symbol);
        continue;
      }
      const base = symbol === 285 ? 258 : 3 + baseOf(LENGTH_EXTRA, symbol - 257);
      const length = base + number(LENGTH_EXTRA[symbol - 257]);
      const far = symbolOf(distances);
      const distance = 1 + baseOf(DISTANCE_EXTRA, far) + number(DISTANCE_EXTRA[far]);
      for (let i = 0; i < length; i++) output.push(output.at(-distance));
    }
  }
  for (let isLast = 0; !isLast;) {
    isLast = number(1);
    const type = number(2);
    if (type > 0) readSymbols((type === 1 ? FIXED : readLengths()).map(codewordsOf));
    else {
      at = 8 * Math.ceil(at / 8);
      for (let left = number(32) % 2 ** 16; left > 0; left--) output.push(number(8));
    }
  }
  return Uint8Array.from(output);
}
