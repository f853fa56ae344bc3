import { once } from 'node:events';
import * as zlib from 'node:zlib';
import { GENERAL_FORMATS } from '@dopql/catalog/names';
import { encode, fromWav, readInfo, toWav } from '@dopql/flac';
import { hasTool, proseBytes, runTool, sameBytes } from '@dopql/internal/testing';
import { describe, expect, it, vi } from 'vitest';
import { expectFailure, files, read, shell, start, write } from '../../testing/cli.js';
import { dopql, output } from '../../testing/in-process.js';

const TEXT = proseBytes(350_000);

describe('compress and decompress', () => {
  it.each([
    ['Z', []],
    ['ppm', []],
    ['vitter', []],
    ['packbits', ['--format', 'packbits']],
  ])('carry %s', (format, flags) => {
    const file = output(['compress', '--format', format], TEXT);
    expect(sameBytes(output(['decompress', ...flags], file), TEXT)).toBe(true);
  });

  it('warn that a level is unused by the format of an ending', () => {
    const { status, stderr } = dopql(['compress', '-9', '-o', 'b.Z'], 'text');
    expect([status, stderr]).toEqual([0, expect.stringMatching(/warning: the level is unused/)]);
    expect(read('b.Z').toString('hex')).toBe('1f9d9074cae0a103');
  });

  it('write bz2 at level 9 by default, and the same bytes on any number of threads', () => {
    expect(String(output(['compress'], 'x').subarray(0, 4))).toBe('BZh9');
    const file = output(['compress', '-1', '--threads', '1'], TEXT);
    expect(String(file.subarray(0, 4))).toBe('BZh1');
    expect(sameBytes(output(['compress', '-1', '--threads', '3'], TEXT), file)).toBe(true);
    expect(sameBytes(output(['decompress', '--threads', '3'], file), TEXT)).toBe(true);
  });

  it.skipIf(!hasTool('bzip2'))('agree with bzip2 both ways', () => {
    expect(sameBytes(runTool('bzip2', ['-d'], output(['compress', '-2'], TEXT)), TEXT)).toBe(true);
    expect(sameBytes(output(['decompress'], runTool('bzip2', ['-2'], TEXT)), TEXT)).toBe(true);
  });

  it.each(['bz2', 'huffman'])('notice damage to %s, and leave no file', (format) => {
    const file = output(['compress', '--format', format], TEXT);
    expect(output(['decompress', '--test'], file)).toHaveLength(0);
    file[file.length - 3] ^= 1;
    expectFailure(dopql(['decompress', '--test'], file), 1, 'CRC');
    expectFailure(dopql(['decompress', '-o', 'out'], file), 1, 'CRC');
    expect(files()).toEqual([]);
  });

  it('warn of bytes after a bz2 stream, as bzip2 does', () => {
    const file = output(['compress'], 'text');
    expect(dopql(['decompress'], Buffer.concat([file, Buffer.from('junk')]))).toMatchObject({
      status: 0,
      stdout: 'text',
      stderr: expect.stringContaining(`from offset ${file.length} on`),
    });
  });

  it('name the flag that would help', () => {
    expectFailure(dopql(['decompress'], 'plain text'), 1, 'give --format');
    const bomb = output(['compress'], Buffer.alloc(5e6));
    expectFailure(
      dopql(['decompress', '--max-output-length', '99'], bomb),
      1,
      '--max-output-length',
    );
    const ppm = output(['compress', '--format', 'ppm'], 'text');
    expectFailure(dopql(['decompress', '--max-memory', '99'], ppm), 1, '--max-memory');
  });

  it.each([
    [['compress', '--format', 'zip'], 'one of bz2, gz'],
    [['compress', '--format', 'lzw', '-3'], 'only, not to lzw'],
    [['compress', '--level', '10'], 'levels of bz2 are 1 to 9'],
    [['compress', '--format', 'gz', '--level', '11'], 'levels of gz are 0 to 10'],
    [['compress', '--threads', '0'], 'from 1 to'],
    [['decompress', '--test', '-o', 'out'], 'cannot be used with'],
  ])('refuse %j', (args, cause) => {
    expectFailure(dopql(args), 2, cause);
  });

  it('leave nothing after Ctrl-C among workers', async () => {
    const child = start(['compress', '-1', '--threads', '2', '-o', 'out']);
    child.stdin.on('error', () => undefined).write(proseBytes(3e6));
    await vi.waitFor(() => expect(files()).toHaveLength(1), { timeout: 60_000 });
    child.kill('SIGINT');
    expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
    expect(files()).toEqual([]);
  });

  it.skipIf(!hasTool('script'))('show progress on a terminal, but no compressed data', () => {
    write('text', TEXT);
    const onTerminal = (command) => shell(`script -qec '${command}' /dev/null`);
    const compress = '"$NODE" "$MAIN" compress';
    // The input pauses for longer than progress waits before it appears.
    const slow = onTerminal(`(cat text; sleep 1; cat text) | ${compress} -o out`);
    expect(slow.stdout).toMatch(/Compressing \d\.\d MB/);
    expect(onTerminal(`${compress} text`)).toMatchObject({ status: 2 });
  });
});

describe.each([
  ['gz', zlib.gzipSync, zlib.gunzipSync, []],
  ['zlib', zlib.deflateSync, zlib.inflateSync, []],
  ['deflate', zlib.deflateRawSync, zlib.inflateRawSync, ['--format', 'deflate']],
])('%s', (format, encode, decode, flags) => {
  it('is read by node:zlib, and is smaller at each higher level', () => {
    const sizes = [['--level', '0'], ['-1'], [], ['--level', '10']].map((level) => {
      const file = output(['compress', '--format', format, ...level], TEXT);
      expect(sameBytes(decode(file), TEXT)).toBe(true);
      return file.length;
    });
    expect(sizes).toEqual([...new Set(sizes)].sort((a, b) => b - a));
  });

  it('has the same bytes on any number of threads', () => {
    const text = proseBytes(4e6);
    const [one, three] = ['1', '3'].map((threads) =>
      output(['compress', '--format', format, '--threads', threads], text),
    );
    expect(sameBytes(one, three)).toBe(true);
  });

  it('is read from node:zlib, with a warning for what follows', () => {
    const file = encode('text');
    expect(
      dopql(['decompress', ...flags], Buffer.concat([file, Buffer.from('junk')])),
    ).toMatchObject({
      status: 0,
      stdout: 'text',
      stderr: expect.stringContaining(`from offset ${file.length} on`),
    });
  });

  it('gives the start of a cut-off file with --allow-truncated only', () => {
    const file = encode(TEXT).subarray(0, -20);
    expectFailure(dopql(['decompress', ...flags], file), 1, '--allow-truncated');
    const start = output(['decompress', ...flags, '--allow-truncated'], file);
    expect(start.length).toBeGreaterThan(TEXT.length - 200);
    expect(sameBytes(start, TEXT.subarray(0, start.length))).toBe(true);
  });
});

describe('--raw', () => {
  it.each([
    ['lz78-text', 'aaaaaaa', '0 a1 a2 a1\n'],
    ['lz78', 'aaaaaaa', '\x61\xb0\xcc\x28'],
    ['text-runs', 'AAABBCCCC', '3A2B4C'],
  ])("gives the textbook's bytes for %s", (format, text, bare) => {
    const file = Buffer.from(bare, 'latin1');
    expect(output(['compress', '--format', format, '--raw'], text)).toEqual(file);
    expect(String(output(['decompress', '--format', format, '--raw'], file))).toBe(text);
  });

  it('takes the format from the ending, and runs with the symbol first', () => {
    write('a.text-runs', 'w3a3d1');
    expect(String(output(['decompress', '--raw', 'a.text-runs']))).toBe('wwwaaad');
  });
});

describe("the output's ending", () => {
  it.each([
    ['a.Z', 'Z'],
    ['A.TAR.Z', 'Z'],
    ['a.taz', 'Z'],
    ['a.dopqlz', 'dopqlz'],
    ['A.DOPQLZ', 'dopqlz'],
    ['a.gz', 'gz'],
    ['a.tgz', 'gz'],
    ['a.zz', 'zlib'],
    ['a.deflate', 'deflate'],
    ['a.ppm', 'ppm'],
    ['a.packbits', 'packbits'],
    ['A.BZ2', 'bz2'],
    ['a.Z.bak', 'bz2'],
    ['Z', 'bz2'],
  ])('in %s names %s', (name, format) => {
    output(['compress', '-o', name], 'text');
    expect(read(name)).toEqual(output(['compress', '--format', format], 'text'));
    expect(String(output(['decompress', name]))).toBe('text');
  });

  it.each([
    ['a.Z', ['--format', 'bz2']],
    ['a.packbits', ['--format', 'bz2']],
    ['a.xz', []],
  ])('in %s, with %j, earns a warning', (name, flags) => {
    expect(dopql(['compress', ...flags, '-o', name], 'text')).toMatchObject({
      status: 0,
      stderr: `dopql: warning: writing bz2, though the ending of ${name} names another format\n`,
    });
    expect(String(read(name).subarray(0, 3))).toBe('BZh');
    expect(String(output(['decompress', name]))).toBe('text');
  });
});

describe('--allow-truncated', () => {
  it.each([
    ['pdf-lzw', '8010485020', 'ABAB'],
    ['pdf-rle', '014142fe43', 'ABCCC'],
    ['tiff-lzw', '8010485020', 'ABAB'],
    ['packbits', '034142', 'AB'],
    ['Z', '1f9d9061c48c2153c6cc193469', 'abcdefgh'],
  ])('is named by, and reads, cut-off %s', (format, hex, text) => {
    const args = ['decompress', '--format', format];
    const file = Buffer.from(hex, 'hex');
    expectFailure(dopql(args, file), 1, 'set --allow-truncated');
    expect(String(output([...args, '--allow-truncated'], file))).toBe(text);
  });

  it.each(['bz2', 'lzw', 'byte-runs'])('does not excuse %s, which has a checksum', (format) => {
    const file = output(['compress', '--format', format], 'some text').subarray(0, -3);
    const { status, stderr } = dopql(['decompress', '--allow-truncated'], file);
    expect(status).toBe(1);
    expect(stderr).not.toMatch(/allow.?truncated/i);
  });
});

describe('--ignore-checksum', () => {
  function damaged(format) {
    const file = output(['compress', '--format', format], 'some text');
    file[file.length - 2] ^= 1;
    return file;
  }

  it.each(['gz', 'zlib'])('is named by, and reads, %s with a wrong check value', (format) => {
    const [args, file] = [['decompress', '--format', format], damaged(format)];
    expectFailure(dopql([...args, '-t'], file), 1, 'set --ignore-checksum to get');
    expect(String(output([...args, '--ignore-checksum'], file))).toBe('some text');
  });

  it('is named with its command by gzip', () => {
    const failed = dopql(['gzip', '-t'], damaged('gz'));
    expectFailure(failed, 1, 'use "dopql decompress --ignore-checksum" to get');
  });

  it.each(['bz2', 'lzw'])('does not excuse %s', (format) => {
    expectFailure(dopql(['decompress', '-t', '--ignore-checksum'], damaged(format)), 1, '');
  });
});

it.each([
  ['gz', 'zlib', 'it is in gz format; use "dopql decompress"'],
  ['bz2', 'zlib', 'it is in bz2 format; use "dopql decompress"'],
  ['zlib', 'gz', 'it is in zlib format; use --format zlib'],
])('names no library call when %s is read as %s', (actual, asked, advice) => {
  const file = output(['compress', '--format', actual], 'some text');
  const failed = dopql(['decompress', '--raw', '--format', asked], file);
  expectFailure(failed, 1, `at offset 0; ${advice}`);
});

describe('compress to flac', () => {
  const channels = [Int16Array.from(TEXT.subarray(0, 70_000))];
  const plain = toWav(encode({ sampleRate: 8000, bitsPerSample: 16, channels }));
  const tagged = Buffer.concat([plain, Buffer.from('note\x02\0\0\0hi')]);

  it('completes the header of a file, and keeps the chunks after the samples', () => {
    write('a.wav', tagged);
    output(['compress', '-8', 'a.wav', '-o', 'a.flac']);
    expect(sameBytes(read('a.flac'), fromWav(tagged, { level: 8 }))).toBe(true);
    expect(sameBytes(output(['decompress', 'a.flac']), tagged)).toBe(true);
    const { bytes } = shell('dopql compress --format flac < a.wav');
    expect(readInfo(bytes)).toMatchObject({ length: 70_000, md5: undefined });
    expect(sameBytes(toWav(bytes), tagged)).toBe(true);
  });

  it('reads a pipe, unless chunks follow the samples', () => {
    expect(sameBytes(toWav(output(['compress', '--format', 'flac'], plain)), plain)).toBe(true);
    expectFailure(dopql(['compress', '-o', 'a.flac'], tagged), 1, 'after its samples');
    expectFailure(dopql(['compress', '-o', 'a.flac'], TEXT), 1, 'not a WAV file');
    expect(files()).toEqual([]);
  });
});

describe('analyze', () => {
  const sample = 'ab'.repeat(500);

  it('gives the entropy by order, and every format, smallest first', () => {
    const { size, entropy, formats } = JSON.parse(output(['analyze', '--json'], sample));
    expect(size).toBe(1000);
    expect(entropy.map(({ bitsPerByte }) => bitsPerByte)).toEqual([1, 0, 0, 0]);
    expect(formats.map(({ format }) => format).sort()).toEqual(GENERAL_FORMATS.toSorted());
    expect(formats).toEqual(formats.toSorted((a, b) => a.size - b.size));
    expect(formats.find(({ format }) => format === 'Z').size).toBe(
      output(['compress', '--format', 'Z'], sample).length,
    );
  });

  it.each([sample, ''])('prints a table of figures', (input) => {
    const table = String(output(['analyze'], input));
    expect(table).toMatch(/^order 0 +[01]\.000 +\d+$/m);
    expect(table).not.toMatch(/NaN|Infinity/);
  });
});

it('names the command that has the flag for a limit of .dopqlz', () => {
  const endless = output(['pack'], 'ipq');
  expectFailure(dopql(['decompress'], endless), 1, 'raise --max-steps of "dopql decode" to');
  const short = output(['encode'], 'abc');
  const limited = dopql(['decompress', '--max-output-length', '2'], short);
  expectFailure(limited, 1, 'raise --max-output-length to');
});
