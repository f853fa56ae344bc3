import { hasTool, proseBytes } from '@dopql/internal/testing';
import { describe, expect, it } from 'vitest';
import * as cli from '../../testing/cli.js';
import { compareWithReal, HAS_TERMINAL, interrupted, onTerminal } from '../../testing/scenes.js';

const { dopql, expectFailure, files, output, read, shell, withMock, write } = cli;

const BZIP2 = {
  name: 'bzip2',
  links: ['bzip2', 'bunzip2', 'bzcat'],
  ending: 'bz2',
  crcOffset: 12,
  magic: /^BZh[1-9]/,
  header: (file) => file.toString('latin1', 0, 4),
};

const SCENES = [
  ['long flags', 'tool --keep --force --quiet --compress a; tool --decompress --stdout z.bz2', 0],
  ['the last action counts', 'tool -dz a; tool -td z.bz2; tool -dt b', 2],
  ['a long flag overrules a later short one', 'tool --fast -9 a', 0],
  ['-s', 'tool -s9 a; tool --small -1 b; tool -ds z.bz2', 0],
  ['flags of old', 'tool -q --exponential --repetitive-best a 2>/dev/null', 0],
  ['BZIP2, then BZIP, then the arguments', "BZIP2=' -1  -k' BZIP=-2 tool a; BZIP=-2 tool -4 b", 0],
  ['a file in BZIP2', 'BZIP2=b tool a', 0],
  ['a shortened flag', 'tool --kee a', 1],
  ['each ending', 'for n in c.bz d.tbz2 e.tbz .tbz; do cp -p z.bz2 $n; tool -d $n; done', 0],
  ['an unknown ending', 'mv z.bz2 Z.BZ2; tool -d Z.BZ2', 0],
  ['an ending already there', 'mv b b.tbz; tool -f z.bz2 b.tbz a', 1],
  ['a name with no room for the ending', 'n=$(printf %0254d 0); mv a $n; tool -f $n b', 1],
  ['-t goes on after damage', 'tool -tq bad.bz2 cut.bz2 plain.bz2 nothing z.bz2', 2],
  ['-d stops at an empty file', 'tool -df empty.bz2 z.bz2', 2],
  ['-cdf on a part of the magic', 'printf BZ | tool -cdf', 2],
  [
    '-v with -t and -d',
    'cp z.bz2 a-long.bz2; (tool -tv z.bz2 a-long.bz2; tool -dv <z.bz2 >z) 2>&1',
    0,
  ],
  ['-v on an empty file', ': >n; tool -v n 2>&1', 0],
  ['writing to a terminal with -cf', onTerminal('tool -cf a b'), 1, HAS_TERMINAL],
  ['reading from a terminal', onTerminal('tool -df'), 1, HAS_TERMINAL],
  ['bunzip2 and bzcat, through links', 'linked; bzcat z.bz2; bunzip2 z.bz2', 0],
  ['bzgrep', 'seq 999999 | bzip2 -1 >n.bz2; linked; bzgrep -m1 . n.bz2 z.bz2 a', 0],
  ['Ctrl-C', interrupted('INT'), 1],
  ['SIGTERM', interrupted('TERM'), 1],
];

const DIFFERENCES = [
  ['-f keeps the old output on failure', 'echo old >bad; tool -df bad.bz2; cat bad', 'old\n'],
  ['-f removes no folder', 'mkdir a.bz2; tool -f a; stat -c %F a.bz2', 'directory\n'],
  ['-f replaces a link to nothing', 'ln -s no a.bz2; tool -f a; bzip2 -dc a.bz2', 'alpha\n'],
  [
    '-df through a link to the output',
    'mv z.bz2 z; ln -s z z.bz2; tool -df z.bz2; cat z',
    'zeta\n',
  ],
  ['-df copies what follows a stream', 'tool -cdf junk.bz2', 'zeta\njunk\n'],
  ['-df copies other data from a pipe', 'cat a | tool -df', 'alpha\n'],
  [
    'trailing garbage keeps the mode',
    'chmod 644 junk.bz2; tool -d junk.bz2; stat -c %a junk',
    '644\n',
  ],
  ['- among files is read', 'tool -c a - <b | bzip2 -d', 'alpha\nbeta\n'],
  ['the input is not appended to', 'tool -c a >>a; cat a', 'alpha\n'],
  ['times keep their fraction', 'tool a; date -r a.bz2 +%S.%3N', '06.500\n'],
  ['the sticky bit is dropped', 'chmod 1644 a; tool a; stat -c %a a.bz2', '644\n'],
];

compareWithReal(BZIP2, SCENES, DIFFERENCES);

describe('the input', () => {
  it.skipIf(!hasTool('strace'))('goes only after the output and its name are synced', () => {
    write('a', 'text');
    shell(`strace -y -o calls -e 'trace=/^(fsync|link|unlink)' "$NODE" "$MAIN" bzip2 a`);
    expect(String(read('calls'))).toMatch(
      /^fsync.*\.tmp>.*\nlink.*"a\.bz2".*\nunlink.*\.tmp".*\nfsync.*= 0\nunlink.*"a".*= 0$/m,
    );
  });

  it('stays if the sync fails', () => {
    function failSync(fs) {
      fs.fsyncSync = () => {
        throw Object.assign(new Error('the disk failed'), { code: 'EIO' });
      };
    }
    write('a', 'text');
    expectFailure(withMock(failSync, ['bzip2', 'a']), 1, 'cannot write a.bz2');
    expect(files()).toEqual(['a']);
  });

  it('stays if it has grown since it was read', () => {
    write('a', 'text');
    const grow = (fs) => (fs.futimesSync = () => fs.appendFileSync('a', ' and more'));
    expectFailure(withMock(grow, ['bzip2', 'a']), 1, 'changed while it was read');
    expect(String(read('a'))).toBe('text and more');
  });

  it('is closed after a refusal, so that any number can be tested', () => {
    write('a', proseBytes(600_000));
    write('b', Buffer.concat([Buffer.from('BZh9'), proseBytes(6e6)]));
    const { stderr } = shell(`ulimit -n 40; dopql bzip2 -t ${'a b '.repeat(40)}`);
    expect(stderr.match(/^dopql: (a is not a bzip2 file|b: .*offset 4)/gm)).toHaveLength(80);
  });
});

it('gives its figures with -v, and spells out the controls in a name', () => {
  write('\x1b', 'x'.repeat(1000));
  const { stderr } = dopql(['bzip2', '-v', '\x1b']);
  const size = read('\x1b.bz2').length;
  const figures = `${(1000 / size).toFixed(3)}:1,  ${(size / 125).toFixed(3)} bits/byte, ${(100 - size / 10).toFixed(2)}% saved`;
  expect(stderr).toBe(`  \\x1b:       ${figures}, 1000 in, ${size} out.\n`);
});

it('answers to bunzip2 and bzcat', () => {
  write('a.bz2', output(['bzip2'], 'text'));
  expect(String(output(['bzcat', 'a.bz2']))).toBe('text');
  output(['bunzip2', 'a.bz2']);
  expect(files()).toEqual(['a']);
});
