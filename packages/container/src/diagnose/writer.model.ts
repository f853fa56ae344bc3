/** A naive writer that makes the mistakes that it is asked for. It shares no code with the packages. */

const RANGE = (from, count) =>
  String.fromCharCode(...Array.from({ length: count }, (_, at) => from + at));
const [FIGURES, CAPITALS, SMALL] = [RANGE(48, 10), RANGE(65, 26), RANGE(97, 26)];
const ALPHABETS = {
  rfc1924: `${FIGURES}${CAPITALS}${SMALL}!#$%&()*+-;<=>?@^_\`{|}~`,
  z85: `${FIGURES}${SMALL}${CAPITALS}.-:+=^!/*?&<>()[]{}@%$#`,
  ascii85: RANGE(33, 85),
};

/** The forms of each mistake. */
export const FORMS = {
  ascii85: ['plain', 'z', 'framed'],
  z85: [true],
  'padded-group': [true],
  'separate-base85': [true],
  'no-reserved': [true],
  'used-bits': [true],
  'padding-ones': [true],
  'little-endian': [true],
  'header-last': [true],
  'nine-lengths': [6, 7],
  'length-unit': ['bits', 'padded bits', 'with header', 'symbols'],
  'tree-codes': ['01', '10'],
  'lowest-bit-first': [true],
  'highest-digit-first': [true],
  'run-length': ['without 1', 'with 1'],
  'shift-by-one': [true],
  'list-order': ['\0diropql', 'diropql\0', 'dilopqr\0', '\0lridopq', 'qo\0rdpli'],
  'used-letters': [true],
  'index-off-by-one': [1, -1],
  'no-sentinel': ['\0dilopqr', 'dilopqr'],
  'sentinel-last': [true],
};

function treeCodes(symbols, [light, heavy]) {
  const codes = Array(10).fill('');
  const nodes = codes
    .map((_, tie) => ({ weight: symbols.filter((s) => s === tie).length, leaves: [tie], tie }))
    .filter(({ weight }) => weight > 0);
  if (nodes.length === 1) codes[nodes[0].tie] = '0';
  for (let tie = -100; nodes.length > 1; tie++) {
    const [a, b] = nodes.sort((x, y) => x.weight - y.weight || x.tie - y.tie).splice(0, 2);
    for (const leaf of a.leaves) codes[leaf] = light + codes[leaf];
    for (const leaf of b.leaves) codes[leaf] = heavy + codes[leaf];
    nodes.push({ weight: a.weight + b.weight, leaves: [...a.leaves, ...b.leaves], tie });
  }
  return codes;
}

/** `made` maps each mistake to one of its {@link FORMS}. `swap` is one that `diagnose` does not know. */
export function faultyPack(program, made = {}) {
  const text = program + (made['no-sentinel'] ? '' : made['sentinel-last'] ? '~' : '\0');
  const rows = [...text].map((_, at) => (text + text).slice(at, at + text.length)).sort();
  const column = rows.map((row) => row.at(-1).replace('~', '\0'));
  const index = Math.max(rows.indexOf(text) + (made['index-off-by-one'] ?? 0), 0);

  const list = [...(made['list-order'] ?? made['no-sentinel'] ?? '\0dilopqr')].filter(
    (letter) => !made['used-letters'] || column.includes(letter),
  );
  const ranks = column.map((letter) => {
    const rank = list.indexOf(letter);
    if (made.swap) [list[0], list[rank]] = [letter, list[0]];
    else list.unshift(...list.splice(rank, 1));
    return rank;
  });

  const symbols = (ranks.join('').match(/0+|./g) ?? []).flatMap((run) => {
    if (run[0] !== '0') return Number(run) + (made['shift-by-one'] ? 1 : 2);
    const binary = (run.length + (made['run-length'] ? 0 : 1)).toString(2);
    const digits = [...binary.slice(made['run-length'] === 'with 1' ? 0 : 1)].map(Number);
    return made['highest-digit-first'] ? digits : digits.reverse();
  });

  const codes = treeCodes(symbols, made['tree-codes'] ?? '01');
  const lengths = codes.map((code) => code.length);
  for (let length = 1, next = 0; length < 10 && !made['tree-codes']; length++, next *= 2) {
    for (let symbol = 0; symbol < 10; symbol++) {
      if (lengths[symbol] === length) codes[symbol] = (next++).toString(2).padStart(length, '0');
    }
  }
  const bits = symbols.map((symbol) => codes[symbol]).join('');
  const payload = (bits.match(/.{1,8}/g) ?? []).map((byte) => {
    const eight = [...byte.padEnd(8, made['padding-ones'] ? '1' : '0')];
    return parseInt((made['lowest-bit-first'] ? eight.reverse() : eight).join(''), 2);
  });

  const field = (value) => {
    const bytes = [0, 1, 2, 3, 4, 5, 6, 7].map((at) => Math.floor(value / 256 ** at) % 256);
    return made['little-endian'] ? bytes : bytes.reverse();
  };
  const length = {
    bits: bits.length,
    'padded bits': 8 * payload.length,
    'with header': 33 + payload.length,
    symbols: symbols.length,
  }[made['length-unit']];
  const header = [
    ...field(length ?? payload.length),
    made['used-bits'] ? bits.length % 8 || 8 : 8 * payload.length - bits.length,
    ...field(index),
    ...lengths.slice(0, made['nine-lengths'] ? 9 : 10),
    ...Array(made['nine-lengths'] ?? (made['no-reserved'] ? 0 : 6)).fill(0),
  ];
  const bytes = made['header-last'] ? [...payload, ...header] : [...header, ...payload];

  const alphabet = ALPHABETS[made.ascii85 ? 'ascii85' : made.z85 ? 'z85' : 'rfc1924'];
  let digits = '';
  const fours = (part) => part.flatMap((_, at) => (at % 4 ? [] : [part.slice(at, at + 4)]));
  for (const four of (made['separate-base85'] ? [header, payload] : [bytes]).flatMap(fours)) {
    let value = Buffer.from([...four, 0, 0, 0]).readUInt32BE();
    let group = '';
    for (; group.length < 5; value = Math.floor(value / 85)) group = alphabet[value % 85] + group;
    if (!made['padded-group']) group = group.slice(0, four.length + 1);
    digits += group === '!!!!!' && made.ascii85 !== 'plain' && made.ascii85 ? 'z' : group;
  }
  return `DIROPQLZ${made.ascii85 === 'framed' ? `<~${digits}~>` : digits}`;
}
