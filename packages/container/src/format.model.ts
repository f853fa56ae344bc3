/** A naive writer that shares no code with the packages, and lets a test bend any stage. */

const DIGITS =
  '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz!#$%&()*+-;<=>?@^_`{|}~';

function rotate(text) {
  const rows = [...text].map((_, at) => text.slice(at) + text.slice(0, at)).sort();
  return { lastColumn: rows.map((row) => row.at(-1)).join(''), index: rows.indexOf(text) };
}

function moveToFront(column) {
  const list = [...'\0dilopqr'];
  return [...column].map((symbol) => {
    const rank = list.indexOf(symbol);
    list.unshift(...list.splice(rank, 1));
    return rank;
  });
}

function zeroRuns(ranks) {
  return ranks
    .join('')
    .match(/0+|./g)
    .flatMap((run) =>
      run[0] === '0'
        ? [...(run.length + 1).toString(2).slice(1)].reverse().map(Number)
        : Number(run) + 2,
    );
}

function treeLengths(symbols) {
  const lengths = Array(10).fill(0);
  const nodes = lengths
    .map((_, leaf) => ({
      weight: symbols.filter((s) => s === leaf).length,
      leaves: [leaf],
      tie: leaf,
    }))
    .filter(({ weight }) => weight > 0);
  if (nodes.length === 1) lengths[nodes[0].leaves[0]] = 1;
  for (let tie = -100; nodes.length > 1; tie++) {
    const [a, b] = nodes.sort((x, y) => x.weight - y.weight || x.tie - y.tie).splice(0, 2);
    const leaves = [...a.leaves, ...b.leaves];
    for (const leaf of leaves) lengths[leaf]++;
    nodes.push({ weight: a.weight + b.weight, leaves, tie });
  }
  return lengths;
}

function codeBits(symbols, lengths) {
  const codes = [];
  for (let length = 1, next = 0; length < 10; length++, next *= 2) {
    lengths.forEach((own, symbol) => {
      if (own === length) codes[symbol] = (next++).toString(2).padStart(length, '0');
    });
  }
  return symbols.map((symbol) => codes[symbol]).join('');
}

function base85(bytes) {
  let text = '';
  for (let at = 0; at < bytes.length; at += 4) {
    const group = bytes.slice(at, at + 4);
    const value = [0, 1, 2, 3].reduce((sum, i) => sum * 256 + (group[i] ?? 0), 0);
    const digits = [4, 3, 2, 1, 0].map((power) => DIGITS[Math.floor(value / 85 ** power) % 85]);
    text += digits.slice(0, group.length + 1).join('');
  }
  return text;
}

const uint64 = (value) => [...Buffer.from(BigInt(value).toString(16).padStart(16, '0'), 'hex')];

/** Each field of `bend` replaces that stage: by a value, or by a function of the true one. */
export function modelPack(program, bend = {}) {
  const stage = (name, value) =>
    typeof bend[name] === 'function' ? bend[name](value) : (bend[name] ?? value);
  const { lastColumn, index } = rotate(`${program}\0`);
  const symbols = stage('symbols', zeroRuns(moveToFront(stage('lastColumn', lastColumn))));
  const lengths = stage('lengths', treeLengths(symbols));
  const bits = stage('bits', codeBits(symbols, lengths));
  const payload = stage(
    'payload',
    (bits.match(/.{1,8}/g) ?? []).map((byte) => parseInt(byte.padEnd(8, '0'), 2)),
  );
  const bytes = [
    ...uint64(bend.lengthInBits ? bits.length : stage('length', payload.length)),
    bend.lengthInBits ? 0 : stage('padding', payload.length * 8 - bits.length),
    ...uint64(stage('index', index)),
    ...stage('headerLengths', lengths),
    ...stage('reserved', Array(6).fill(0)),
    ...payload,
  ];
  return `DIROPQLZ${base85(bytes)}`;
}

/** Programs with matched loops, for fast-check. */
export function programs(fc) {
  return fc.letrec((tie) => ({
    program: fc.array(tie('item'), { maxLength: 12 }).map((items) => items.join('')),
    item: fc.oneof(
      { maxDepth: 3 },
      { weight: 5, arbitrary: fc.string({ unit: fc.constantFrom(...'lridoiii'), maxLength: 9 }) },
      { weight: 1, arbitrary: tie('program').map((body) => `p${body}q`) },
    ),
  })).program;
}
