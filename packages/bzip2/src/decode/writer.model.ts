/** A naive bzip2 writer on strings of bits, for the streams that no real encoder writes. */

export const bits = (value, count) => value.toString(2).padStart(count, '0');

export const toBytes = (text) =>
  Uint8Array.from(text.match(/.{1,8}/g), (byte) => parseInt(byte.padEnd(8, '0'), 2));

export function crc32(bytes) {
  let crc = -1;
  for (const byte of bytes) {
    crc ^= byte << 24;
    for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc < 0 ? 0x04c11db7 : 0);
  }
  return ~crc >>> 0;
}

/** What a block's text stands for: after four equal bytes comes a count of more. */
export function expandRuns(text) {
  const bytes = [];
  let run = 0;
  for (const byte of text) {
    if (run === 4) bytes.push(...Array(byte).fill(bytes.at(-1)));
    else bytes.push(byte);
    run = run === 4 ? 0 : run > 0 && byte === bytes.at(-2) ? run + 1 : 1;
  }
  return Uint8Array.from(bytes);
}

function sortRotations(text) {
  const twice = Buffer.from([...text, ...text]);
  const rows = Array.from(text, (_, i) => twice.subarray(i, i + text.length)).sort(Buffer.compare);
  const whole = Buffer.from(text);
  return { column: rows.map((row) => row.at(-1)), row: rows.findIndex((row) => row.equals(whole)) };
}

/** The text that bzip2 reads from any column: as many moves from row `origin` as there are rows. */
export function walkColumn(column, origin) {
  const next = Array.from(column, (_, row) => row).sort((a, b) => column[a] - column[b]);
  let row = origin;
  return Array.from(column, () => column[(row = next[row])]);
}

function moveToFront(values, list) {
  return values.map((value) => {
    const rank = list.indexOf(value);
    list.unshift(...list.splice(rank, 1));
    return rank;
  });
}

function toSymbols(column, used) {
  const symbols = [];
  let zeros = 0;
  for (const rank of [...moveToFront(column, [...used]), used.length]) {
    if (rank === 0) zeros++;
    else for (; zeros > 0; zeros = (zeros - 1) >> 1) symbols.push((zeros - 1) & 1);
    if (rank > 0) symbols.push(rank + 1);
  }
  return symbols;
}

function canonicalCodes(lengths) {
  const codes = [];
  for (let length = 1, code = 0; length <= 21; length++, code *= 2) {
    lengths.forEach((own, symbol) => own === length && (codes[symbol] = bits(code++, length)));
  }
  return codes;
}

function byteMap(used) {
  const flags = Array.from({ length: 256 }, (_, byte) => Number(used.includes(byte))).join('');
  const rows = flags.match(/.{16}/g);
  const isUsed = (row) => row.includes('1');
  return rows.map((row) => Number(isUsed(row))).join('') + rows.filter(isUsed).join('');
}

function lengthDeltas(lengths) {
  const deltas = lengths.map((length, symbol) => {
    const rise = length - (lengths[symbol - 1] ?? length);
    return `${(rise > 0 ? '10' : '11').repeat(Math.abs(rise))}0`;
  });
  return deltas.join('');
}

/**
 * A block for `text`, whose runs are already shortened. Groups take the tables in turn. `odd` may
 * replace any part; `lengthOf(symbol, table, size)` gives the code lengths.
 */
export function block(text, odd = {}) {
  const sorted = sortRotations(text);
  const { column = sorted.column, origin = sorted.row, crc = crc32(expandRuns(text)) } = odd;
  const { used = [...new Set(column)].sort((a, b) => a - b), tables = 2 } = odd;
  const { symbols = toSymbols(column, used), lengthOf = () => 9 } = odd;
  const { groups = Math.ceil(symbols.length / 50), moreSelectors = '', detour = '' } = odd;
  const size = used.length + 2;
  const order = Array.from({ length: tables }, (_, table) => table);
  const lengths = order.map((table) =>
    Array.from({ length: size }, (_, symbol) => lengthOf(symbol, table, size)),
  );
  const codes = lengths.map(canonicalCodes);
  const ranks = moveToFront(
    Array.from({ length: groups }, (_, group) => group % tables),
    order,
  );
  const selectors = ranks.map((rank) => `${'1'.repeat(rank)}0`).join('') + moreSelectors;
  const fields = [
    bits(0x314159265359, 48),
    bits(crc, 32),
    odd.isRandomised ? '1' : '0',
    bits(origin, 24),
    byteMap(used),
    bits(tables, 3),
    bits(selectors.replaceAll('1', '').length, 15),
    selectors,
    ...lengths.map((table) => bits(table[0], 5) + detour + lengthDeltas(table)),
    odd.codewords ??
      symbols.map((symbol, i) => codes[Math.floor(i / 50) % tables][symbol]).join(''),
  ];
  return { crc, bits: fields.join('') };
}

export function stream(blocks, level = 9) {
  const crc = blocks.reduce((sum, each) => (((sum << 1) | (sum >>> 31)) ^ each.crc) >>> 0, 0);
  const body = blocks.map((each) => each.bits).join('');
  return toBytes(bits(0x425a6830 + level, 32) + body + bits(0x177245385090, 48) + bits(crc, 32));
}

/** A stream whose one block, of `outer`, holds a whole valid block among selectors it does not need. */
export function streamWithHiddenBlock(outer, gapBits = 1) {
  const gap = '0'.repeat(gapBits);
  for (let byte = 0; ; byte++) {
    const hidden = block([byte]).bits;
    // A selector is up to five ones and a zero.
    if (hidden.includes('111111')) continue;
    return stream([
      block(outer, {
        tables: 6,
        moreSelectors: `${gap}${hidden}${gap}${bits(0x177245385090, 48)}`,
      }),
    ]);
  }
}

/** Bytes for which the map of bytes in use, in every block, spells `magic`. */
export function bytesThatSpell(magic, length, random) {
  const used = [...bits(magic, 48)].flatMap((bit, byte) => (bit === '1' ? [byte] : []));
  let index = 0;
  // No byte repeats, since the count of a run would add to the map.
  return Uint8Array.from(
    { length },
    () => used[(index = (index + 1 + random(used.length - 1)) % used.length)],
  );
}
