import { gzipSync } from 'node:zlib';
import { hasTool } from '@dopql/internal/testing';
import { beforeEach, describe, expect, it } from 'vitest';
import { version } from '../package.json';
import { expectFailure, shell, write } from '../testing/cli.js';
import { dopql, output } from '../testing/in-process.js';

const PROGRAM = 'iiipriiildqro';
const PACKED = 'DIROPQLZ00000000050ssI2000000|W#B1Ox;F0t5m8000000FmPBaP$';
const BZ2 = '425a6831314159265359c208e9f6000000008000602000210080b177245385090c208e9f60';
/** Arguments, where an underscore stands for a space within one. */
const words = (line) => line.split(' ').map((word) => word.replace(/(?<=Hello)_/, ' '));

beforeEach(() => {
  write('a', 'some text');
  write('a.dopql', PROGRAM);
  write('a.dopqlz', PACKED);
  write('a.bz2', Buffer.from(BZ2, 'hex'));
  write('a.gz', gzipSync('some text'));
  write('a.85', '87cURD]j7BEbo80');
});

describe('a near miss works', () => {
  it.each([
    [`decode -t ${PACKED}`, '\t'],
    [`decode ${PACKED}`, '\t'],
    [`run ${PACKED}`, '\t'],
    [`unpack ${PACKED}`, PROGRAM],
    [`run -t ${PROGRAM}`, '\t'],
    [`pack -t ${PROGRAM}`, PACKED],
    ['DECODE a.dopqlz', '\t'],
    ['base85 --variant ASCII-85 -t Hello_world!', '87cURD]j7BEbo80\n'],
    ['base85 -d --variant adobe -t 87cURD]j7BEbo80', 'Hello world!'],
    ['base85 -w0 -t -Very', 'Emmc6c>'],
    ['generate --strategy Difference -t \x01', 'io'],
    ['decompress -c --format bzip2 a.bz2', 'xx'],
    ['decompress --format .BZ2 a.bz2', 'xx'],
    ['encode -V', `${version}\n`],
    ['bzip2 -V', `${version}\n`],
  ])('%s', (line, expected) => {
    expect(String(output(words(line)))).toBe(expected);
  });

  it.each([
    ['z', 'Z'],
    ['compress', 'Z'],
    ['gzip', 'gz'],
    ['Shannon_Fano', 'shannon-fano'],
  ])('--format %s', (word, name) => {
    const file = (format) => output(['compress', '--format', format, 'a']);
    expect(file(word)).toEqual(file(name));
  });

  it('help bzip2', () => {
    expect(output(['help', 'bzip2'])).toEqual(output(['bzip2', '-h']));
  });

  it('but a file is read before its name is', () => {
    write('DIROPQLZ-from-a-friend', PACKED);
    expect(String(output(['unpack', 'DIROPQLZ-from-a-friend']))).toBe(PROGRAM);
  });
});

describe('a near miss is told its fix', () => {
  it.each([
    ['encode Hello_world', 1, 'no such file or directory; to give the text itself, use -t'],
    ['encode Hello world', 2, 'give text with -t, in quotes'],
    ['encode -t Hello world', 2, 'in quotes'],
    ['encode -m hi', 2, 'give text with -t'],
    ['encode -d a.dopqlz', 2, 'use "dopql decode"'],
    ['encode a out', 2, '-o names the output'],
    [`run ${PROGRAM}`, 1, 'use -t'],
    ['decode a', 1, '"dopql encode" makes one'],
    ['decode a.bz2', 1, 'bz2 format; use "dopql decompress"'],
    ['inspect a.gz', 1, 'gz format; use "dopql decompress"'],
    ['decode a.dopql', 1, 'use "dopql run"'],
    ['decode --input=a', 2, 'without a flag'],
    ['run a.bz2', 1, 'a.bz2 is not a program'],
    ['pack a.gz', 1, 'a.gz is not a program'],
    ['pack a.dopqlz', 1, 'use "dopql unpack"'],
    ['compress -dc a.bz2', 2, 'use "dopql decompress"'],
    ['compress -k a', 2, '"dopql bzip2" has the flags'],
    ['compress --best a', 2, '-1 to -9'],
    ['compress -T0 a', 2, '--threads'],
    ['compress a a.dopql', 2, '"dopql bzip2" takes several files'],
    ['compress -f ppm a', 2, 'name a format with --format'],
    ['compress --formt ppm', 2, 'Did you mean --format?'],
    ['compress --format constructor', 2, 'one of bz2, gz'],
    ['compress .', 1, 'use tar'],
    ['compress -10 a', 2, '--level N'],
    ['decompress a', 1, 'add --raw'],
    ['decompress --format lz78 a', 1, 'give --raw'],
    ['decompress --raw a', 2, '--raw needs --format'],
    ['gzip -t a.bz2', 1, 'a.bz2 is not a gzip file; it is in bz2 format'],
    ['decompress --format bz2 a.gz', 1, 'not bz2 but gz'],
    ['decompress --format Z a.bz2', 1, 'not Z but bz2'],
    ['decompress a.dopql', 1, 'use "dopql run"'],
    [`decompress -t ${PACKED}`, 1, 'use "dopql decode"'],
    ['base85 -d a.85', 1, 'try --variant ascii85'],
    ['base85 -d -t <~@:E_W~>', 1, 'try --variant ascii85'],
    ['base85 -d -t <~00000~>', 0, 'suggest --variant ascii85'],
    ['base85 -d --variant z85 -t NM&qnZy<MXa%^N_', 1, 'rfc1924'],
    ['base85 --z85', 2, 'use --variant'],
    ['bzip2 -t a.gz', 2, 'a.gz is not a bzip2 file; it is in gz format'],
    ['bzip2 a -o b', 1, 'use -c and > FILE'],
    ['extract a.bz2', 2, 'use "dopql decompress"'],
    ['a.dopqlz', 2, '"dopql decode FILE"'],
    ['Hello_world', 2, '"dopql encode -t TEXT"'],
    [PACKED, 2, 'use "dopql decode"'],
    ['-d a.bz2', 2, 'a command comes first'],
    ['-v', 2, '--version'],
    ['frobnicate', 2, '"dopql --help"'],
  ])('%s', (line, status, fix) => {
    expectFailure(dopql(words(line)), status, fix);
  });

  it.for([
    ['xz', 'xz <a', 'xz -d'],
    ['zstd', 'zstd <a', 'zstd -d'],
    ['zip', 'zip -q - a', 'unzip'],
    ['tar', 'tar -cf - a', 'tar -xf'],
  ])('decompress, given what %s wrote', ([tool, command, reader], { skip }) => {
    if (!hasTool(tool)) skip();
    expectFailure(shell(`${command} >file; dopql decompress file`), 1, `use "${reader}"`);
  });

  it.skipIf(!hasTool('script'))('a command that waits for typing says so', () => {
    const { stdout } = shell(`script -qec '"$NODE" "$MAIN" encode' /dev/null`);
    expect(stdout).toContain('Ctrl-D');
  });

  it('but a missing file is only missing', () => {
    expect(dopql(['encode', 'letter.txt']).stderr).toMatch(/no such file or directory\n$/);
  });

  it.each([[['encode']], [[]]])('pasted text stays short, and stays text, after %j', (args) => {
    const result = dopql([...args, `$& \x1b[2J\n${'word '.repeat(500)}`]);
    expectFailure(result, args.length > 0 ? 1 : 2, '$& \\x1b[2J\\x0aword');
    expect(result.stderr.length).toBeLessThan(200);
  });
});
