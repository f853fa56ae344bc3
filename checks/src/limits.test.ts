/** Every default limit, at its edge and one past it, in a process whose memory is capped. */
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { run } from './release/workspace.js';

/** The runtime alone needs a good part of this, so it proves that a refusal took no memory. */
const LITTLE = 300;

const PRELUDE = `
  import * as base85 from '@dopql/base85';
  import * as bzip2 from '@dopql/bzip2';
  import * as container from '@dopql/container';
  import * as huffman from '@dopql/huffman';
  import { zeroRuns } from '@dopql/rle';
  import * as vm from '@dopql/vm';
  const commands = (count, command) => Buffer.alloc(count, command);
  const zeroRun = (length) => Uint8Array.from([...(length + 1).toString(2).slice(1)].reverse());

  // The message for a program of so many "o", made without making the program.
  function forged(count) {
    const symbols = Uint8Array.of(6, ...zeroRun(count - 1), 3);
    const lengths = huffman.codeLengths(huffman.countSymbols(symbols, 10));
    const { bytes, bitLength } = huffman.encodeSymbols(symbols, lengths);
    const header = Buffer.alloc(33);
    header.writeUInt32BE(bytes.length, 4);
    header[8] = bytes.length * 8 - bitLength;
    header.writeUInt32BE(count, 13);
    header.set(lengths, 17);
    return 'DIROPQLZ' + base85.encode(Buffer.concat([header, bytes]));
  }
`;

/** What `expression` gives, or the code that it throws, with at most `megabytes` of data memory. */
function underCap(megabytes, expression) {
  const script = `${PRELUDE}
    try { console.log(String(${expression})); } catch (error) { console.log(error.code ?? error); }`;
  const capped = `ulimit -d ${megabytes * 1000} && exec node --input-type=module`;
  return run(fileURLToPath(new URL('.', import.meta.url)), ['sh', '-c', capped], script).trim();
}

describe('2^28 commands', () => {
  it.each([
    ['are unpacked', 900, 'container.unpack(forged(2 ** 28)).length', `${2 ** 28}`],
    ['are packed', 2400, 'container.pack(commands(2 ** 28, "o")) === forged(2 ** 28)', 'true'],
    ['are decoded', 900, 'container.decode(forged(2 ** 28)).length', `${2 ** 28}`],
    ['plus one are not unpacked', LITTLE, 'container.unpack(forged(2 ** 28 + 1))', 'COMMAND_LIMIT'],
    [
      'plus one are not packed',
      LITTLE + 270,
      'container.pack(commands(2 ** 28 + 1, "o"))',
      'COMMAND_LIMIT',
    ],
    ['plus one are not run', LITTLE + 270, 'vm.run(commands(2 ** 28 + 1, "i"))', 'COMMAND_LIMIT'],
    [
      'are too few for a long message',
      LITTLE + 270,
      'container.encode(commands(2 ** 28, "ab"))',
      'COMMAND_LIMIT',
    ],
    [
      'plus one run when allowed',
      1200,
      'vm.run(commands(2 ** 28 + 1, "i"), { maxCommands: 2 ** 29 }).length',
      '0',
    ],
    [
      'fail cleanly without the memory',
      LITTLE,
      'container.unpack(forged(2 ** 28))',
      'OUT_OF_MEMORY',
    ],
  ])('%s', (_, megabytes, expression, expected) => {
    expect(underCap(megabytes, expression)).toBe(expected);
  });
});

describe('a file of under 100 characters, decoded apart from its output,', () => {
  // Each is what `pack` makes of its program.
  it.each([
    ['2^28 o', 100, 'DIROPQLZ00000000040000001yBG009610ssI400000000000KfnM0s'],
    [
      'rpoql, 53 million times',
      100,
      'DIROPQLZ000000000R0000001yBF{{jI3000FA1Ox;C000000QQtoMHEv?D58of#S~FR6yk~~qKbY|MHEp?',
    ],
    [
      'a Fibonacci word of 165 million i and r',
      100,
      'DIROPQLZ000000000B0000000tR;%mM)b00RI300093000000Nj*7N-CQwk`+l%',
    ],
    [
      'rpoql, 4 million times, the most that is read by phrases',
      100,
      'DIROPQLZ000000000L0RR9100BR%@B#q<000FA1Ox;C000000QS`s5C+v05C>Hh5C>Hh5C_6gKo|',
    ],
    [
      '134 million nested loops that are entered',
      700,
      'DIROPQLZ000000000B1^@s6000000s{d61qB2H00RI3000000NegR000Zf0003%',
    ],
    [
      '134 million nested loops that are skipped',
      700,
      'DIROPQLZ00000000092LJ#7000000RRC20|Nj600IC2000000JH!A0B`^R0{{',
    ],
    [
      'one loop around 15 million others',
      700,
      'DIROPQLZ000000000Y2LJ#7000000s#U500agG1q1{D000000N?WkLZMKt6$*tyv{Hpap;LuIp-`^xg+ifFuBk$yP_F<',
    ],
  ])('for %s takes at most %i MB in all', (_, megabytes, text) => {
    const peak = `-container.decode(${JSON.stringify(text)}).length + 1024 * process.resourceUsage().maxRSS`;
    expect(Number(underCap(2000, peak)) / 1e6).toBeLessThan(megabytes);
  });
});

describe('40 MB of text around a message takes at most 4 bytes a byte:', () => {
  const quoted = 'container.encode("hi", { wrap: 40 }).replace(/^/gm, "> ") + "\\n"';
  const claims4GB = '"> DIROPQLZ00000|NsC0" + "0".repeat(40) + "\\n"';
  it.each([
    ['escapes', '""', '&lt;', 'NO_MAGIC'],
    ['quoted lines', quoted, '> a\n', '104,105'],
    ['quoted lines that the header claims', claims4GB, '> a\n', 'LENGTH_MISMATCH'],
    ['escapes that the header claims', claims4GB, '&lt;', 'LENGTH_MISMATCH'],
    ['short words that the header claims', claims4GB, 'a ', 'LENGTH_MISMATCH'],
  ])('%s', (_, opening, filler, expected) => {
    const measure = `(() => {
      const text = Buffer.concat([Buffer.from(${opening}), commands(40e6, ${JSON.stringify(filler)})]);
      const before = process.resourceUsage().maxRSS;
      let result;
      try { result = container.decode(text); } catch (error) { result = error.code; }
      return result + ' ' + (1024 * (process.resourceUsage().maxRSS - before)) / text.length;
    })()`;
    const [result, bytesAByte] = underCap(1000, measure).split(' ');
    expect(result).toBe(expected);
    expect(Number(bytesAByte)).toBeLessThan(4);
  });
});

describe('output', () => {
  // Three nested loops print 128^3 * 128 = 2^28 bytes.
  const count = 'i'.repeat(128);
  const printer = `${count}pr${count}pr${count}p${'o'.repeat(128)}dqldqldq`;
  const bomb = 'Buffer.concat(Array(1024).fill(bzip2.encode(new Uint8Array(2 ** 20))))';
  it.each([
    ['of 256 MiB is run', 1200, `vm.run('${printer}').length`, `${2 ** 28}`],
    ['of 256 MiB plus one is not', 1200, `vm.run('${printer}o')`, 'OUTPUT_LIMIT'],
    [
      'of 1 GiB is decoded',
      LITTLE + 1100,
      'zeroRuns.decode(zeroRun(2 ** 30)).length',
      `${2 ** 30}`,
    ],
    ['of 1 GiB plus one is not', LITTLE, 'zeroRuns.decode(zeroRun(2 ** 30 + 1))', 'OUTPUT_LIMIT'],
    ['of 1 GiB is decoded by bzip2', 3000, `bzip2.decode(${bomb}).length`, `${2 ** 30}`],
    [
      'of 1 GiB plus one is not by bzip2',
      3000,
      `bzip2.decode(Buffer.concat([${bomb}, bzip2.encode(commands(1))]))`,
      'OUTPUT_LIMIT',
    ],
  ])('%s', (_, megabytes, expression, expected) => {
    expect(underCap(megabytes, expression)).toBe(expected);
  });
});

describe('2^30 steps and 100 a command', () => {
  /** A program whose last loop ends `over` steps past its limit. */
  function programEndingAt(over) {
    const idle = (count) => ({ source: 'd'.repeat(count), steps: count });
    const join = (a, b) => ({ source: a.source + b.source, steps: a.steps + b.steps });
    const loop = (passes, { source, steps }) => ({
      source: `${'i'.repeat(passes)}pr${source}ldq`,
      steps: passes + 1 + passes * (steps + 4),
    });
    const excess = ({ source, steps }) => steps - (2 ** 30 + 100 * source.length) - over;

    // This overshoots a little. A command more in the last loop, with its 101 passes, adds one to
    // the excess, and a command outside all loops takes 99 off.
    const bulk = loop(255, loop(255, idle(16_540)));
    const withLast = (count) => join(bulk, loop(101, idle(count)));
    const program = withLast(99 - (excess(withLast(0)) % 99));
    const exact = join(idle(excess(program) / 99), program);
    expect(excess(exact)).toBe(0);
    return exact.source;
  }

  it.each([
    [0, '0'],
    [1, 'STEP_LIMIT'],
  ])('plus %i give %s', (over, expected) => {
    expect(underCap(LITTLE, `vm.run('${programEndingAt(over)}').length`)).toBe(expected);
  });
});

it('a million nested loops run, pack and unpack', () => {
  const nest = '"i" + "p".repeat(1e6) + "od" + "q".repeat(1e6)';
  expect(underCap(LITTLE + 200, `container.decode(container.pack(${nest}))`)).toBe('1');
});
