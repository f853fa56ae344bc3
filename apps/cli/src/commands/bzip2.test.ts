import { spawnSync } from 'node:child_process';
import { tmpdir } from 'node:os';
import { hasTool, proseBytes } from '@dopql/internal/testing';
import { describe, expect, it } from 'vitest';
import * as cli from '../../testing/cli.js';
import { play } from '../../testing/scene.js';

const { dopql, expectFailure, files, output, read, shell, withMock, write } = cli;

const BZIP2 = {
  name: 'bzip2',
  magic: /^BZh[1-9]/,
  setup: `echo alpha >a; echo beta >b; echo zeta | bzip2 >z.bz2; echo plain >plain.bz2; : >empty.bz2
    head -c 30 z.bz2 >cut.bz2; (head -c 12 z.bz2; printf X; tail -c +14 z.bz2) >bad.bz2
    (cat z.bz2; echo junk) >junk.bz2; chmod 600 junk.bz2; chmod 640 a; chmod 604 z.bz2
    touch -m -d '2001-02-03 04:05:06.5' *; touch -a -d '2002-03-04 05:06:07' *`,
};

const IS_ROOT = process.getuid?.() === 0;
const CAN_MOUNT = spawnSync('unshare', ['-m', 'mount', '-t', 'tmpfs', 'x', tmpdir()]).status === 0;
const CAN_DROP = IS_ROOT && hasTool('setpriv');
const HAS_TERMINAL = hasTool('script');

const onTerminal = (command) => `script -qec '${command} 2>&3' /dev/null 3>&2 | tr -d '\\r'`;
const unprivileged = (command) =>
  `setpriv --bounding-set -all --inh-caps -all --clear-groups ${command}`;
/** The mount is private to the script, and goes with it. */
const onSmallDisk = (
  fill,
  command,
) => `mkdir disk; unshare -m sh -c 'mount -t tmpfs -o size=128k x disk
  cd disk; ${fill}; ${command}; status=$?; ls -A; exit $status'`;
/** The input is too long to end first. Job control keeps SIGINT from being ignored. */
const interrupted = (
  signal,
) => `truncate -s 100G huge; before=$(ls -A); set -m; tool huge a & set +m
  while [ "$(ls -A)" = "$before" ] && kill -0 $!; do sleep 0.05; done
  kill -${signal} $!; wait $!; status=$?; stat -c %s huge; rm huge; exit $status`;

/** A name, a script, its status, and whether this machine can stage it. */
const SCENES = [
  ['compresses in place', 'tool a b', 0],
  ['decompresses in place', 'tool -d z.bz2', 0],
  ['an empty file', ': >n; tool n; cp n.bz2 m.bz2; tool -d m.bz2', 0],
  ['several blocks and streams', 'seq 99999 >n; tool -1c n a n >n.bz2; tool -df n.bz2', 0],
  ['-k, after the files', 'tool a b -k', 0],
  ['-c joins streams', 'tool -c a b', 0],
  ['joined flags', 'tool -dkc z.bz2 z.bz2', 0],
  ['long flags', 'tool --keep --force --quiet --compress a; tool --decompress --stdout z.bz2', 0],
  ['the last action counts', 'tool -dz a; tool -td z.bz2; tool -dt b', 2],
  ['levels', 'tool -3k a; tool -91 b', 0],
  ['--fast and --best', 'tool --fast a; tool -1 --best b', 0],
  ['a long flag overrules a later short one', 'tool --fast -9 a', 0],
  ['-s', 'tool -s9 a; tool --small -1 b; tool -ds z.bz2', 0],
  ['flags of old', 'tool -q --exponential --repetitive-best a 2>/dev/null', 0],
  ['--', 'mv a ./-k; mv b ./-; tool -- -k -', 0],
  ['BZIP2, then BZIP, then the arguments', "BZIP2=' -1  -k' BZIP=-2 tool a; BZIP=-2 tool -4 b", 0],
  ['a file in BZIP2', 'BZIP2=b tool a', 0],
  ['an unknown flag', 'tool a -kx', 1],
  ['a shortened flag', 'tool --kee a', 1],
  ['-c with -t', 'tool -tc z.bz2', 1],
  ['-c with -t, and no file', 'tool -tc <z.bz2', 1],
  ['standard input', 'tool <a; tool - <b', 0],
  ['standard input with -d and -t', 'cat z.bz2 | tool -d; tool -t <z.bz2', 0],
  ['empty standard input', 'tool </dev/null; tool -d </dev/null', 2],

  ['each ending', 'for n in c.bz d.tbz2 e.tbz .tbz; do cp -p z.bz2 $n; tool -d $n; done', 0],
  ['an unknown ending', 'mv z.bz2 Z.BZ2; tool -d Z.BZ2', 0],
  ['an unknown ending with -q', 'mv z.bz2 z; tool -dq z', 0],
  ['a name that is only an ending', 'mv z.bz2 .bz2; tool -d .bz2', 1],
  ['an ending already there', 'mv b b.tbz; tool -f z.bz2 b.tbz a', 1],
  ['an ending already there, with -q', 'tool -q z.bz2', 1],
  ['an ending already there, with -c', 'tool -c z.bz2 a', 1],
  ['odd names', "mkdir 'd é'; mv a $'d é/x\\n y'; tool 'd é'/*", 0],
  ['a name with no room for the ending', 'n=$(printf %0254d 0); mv a $n; tool -f $n b', 1],

  ['modes, whatever the umask', 'umask 077; chmod 755 a; chmod 444 b; tool a b', 0],
  ['a time before 1970', "touch -d '1960-01-01' a; tool a", 0],
  ['owners', 'chown 54321:54322 a z.bz2; tool a; tool -d z.bz2', 0, IS_ROOT],
  ['an unreadable input', `chmod 200 a; ${unprivileged('tool a b')}`, 1, CAN_DROP],
  [
    'a read-only folder',
    `mkdir d; mv a d; chmod 555 d; ${unprivileged('tool d/a b')}`,
    1,
    CAN_DROP,
  ],

  ['a missing file', "tool -q nothing '' a", 1],
  ['a folder', 'mkdir d; tool -fq d a', 1],
  ['a folder with -c and -t', 'mkdir d; tool -c d a; tool -t d', 1],
  ['a folder as standard input', 'tool <. >/dev/null', 1],
  ['an existing output', 'echo old >a.bz2; tool -q a b', 1],
  ['an existing output with -f', 'echo old >a.bz2; chmod 777 a.bz2; tool -f a', 0],
  ['an output that is a link', 'ln -s b a.bz2; tool a', 1],
  ['an output that is a link to nothing', 'ln -s nothing a.bz2; tool a', 1],
  ['an output that is a link, with -f', 'ln -s b a.bz2; tool -f a', 0],
  ['an output that is the input, with -f', 'ln a a.bz2; ln -s b b.bz2; tool -f a b', 0],
  ['a symbolic link', 'ln -s a l; tool -k l b', 1],
  ['a symbolic link with -q', 'ln -s a l; tool -q l', 1],
  ['a symbolic link with -f', 'ln -s a l; tool -f l', 0],
  ['a symbolic link with -c and -t', 'ln -s z.bz2 l; tool -dc l; tool -t l', 0],
  ['a link to nothing', 'ln -s nothing l; tool -f l', 1],
  ['a hard link', 'ln a h; tool -kq h b', 1],
  ['a hard link with -f', 'ln a h; tool -f h', 0],
  ['a pipe with -c', 'tool -dc <(cat z.bz2)', 0],

  ['-t', 'tool -t z.bz2 z.bz2', 0],
  ['-t goes on after damage', 'tool -tq bad.bz2 cut.bz2 plain.bz2 nothing z.bz2', 2],
  ['-tf takes no other data', 'tool -tf plain.bz2', 2],
  ['-d goes on after other data', 'tool -dq plain.bz2 nothing z.bz2', 2],
  ['-d stops at a bad CRC', 'tool -d junk.bz2 bad.bz2 z.bz2', 2],
  ['-d stops at a cut file', 'tool -df cut.bz2 z.bz2', 2],
  ['-d stops at an empty file', 'tool -df empty.bz2 z.bz2', 2],
  ['a cut second stream', 'cat z.bz2 cut.bz2 >two.bz2; tool -d two.bz2', 2],
  ['-cdf copies other data', 'printf BZh0 >n; tool -cdf a z.bz2 b n', 0],
  ['-df copies other data', 'tool -df plain.bz2', 0],
  ['-cdf on a part of the magic', 'printf BZ | tool -cdf', 2],
  ['trailing garbage', 'tool -t junk.bz2 && tool -d junk.bz2', 0],
  ['trailing garbage with -q', 'tool -dq junk.bz2', 0],
  [
    '-v with -t and -d',
    'cp z.bz2 a-long.bz2; (tool -tv z.bz2 a-long.bz2; tool -dv <z.bz2 >z) 2>&1',
    0,
  ],
  ['-v on an empty file', ': >n; tool -v n 2>&1', 0],

  ['writing to a terminal', onTerminal('tool <a'), 1, HAS_TERMINAL],
  ['writing to a terminal with -cf', onTerminal('tool -cf a b'), 1, HAS_TERMINAL],
  ['reading from a terminal', onTerminal('tool -df'), 1, HAS_TERMINAL],
  ['decompressing to a terminal', onTerminal('tool -dc z.bz2'), 0, HAS_TERMINAL],
  ['a closed pipe', 'seq 999999 | bzip2 -1 | tool -d | head -c 4; exit ${PIPESTATUS[2]}', 141],
  ['a full device', 'tool -c a b >/dev/full', 1],
  ['a limit on file size', "seq 99999 >n; trap '' XFSZ; ulimit -f 8; tool n a", 1],
  ['a full disk', onSmallDisk('head -c 99999 /dev/urandom >n; : >m', 'tool n m'), 1, CAN_MOUNT],
  ['a full disk with -d', onSmallDisk('seq 40000 | bzip2 >n.bz2', 'tool -d n.bz2'), 1, CAN_MOUNT],
  ['Ctrl-C', interrupted('INT'), 1],
  ['SIGTERM', interrupted('TERM'), 1],

  ['tar -c', 'tar -I tool -cf t.tbz a b && tar -xjOf t.tbz && rm t.tbz', 0],
  ['tar -x', 'tar -cjf t.tbz a b; rm a b; tar -I tool -xf t.tbz && rm t.tbz', 0],
  [
    'tar that stops early',
    'seq 999999 >n; tar -cjf - a n | cat >t; tar -I tool --occurrence -xOf t a && rm t',
    0,
  ],
];

describe.skipIf(!hasTool('bzip2'))('beside the real bzip2', () => {
  it.for(SCENES)('%s', ([, script, status, possible = true], { skip }) => {
    if (!possible) skip();
    const real = play(BZIP2, 'real', script);
    const ours = play(BZIP2, 'ours', script);
    expect(real.seen.status, real.stderr).toBe(status);
    expect(ours.seen, ours.stderr).toEqual(real.seen);
  });
});

describe.skipIf(!hasTool('bzip2'))('unlike the real bzip2', () => {
  it.each([
    ['-f keeps the old output on failure', 'echo old >bad; tool -df bad.bz2; cat bad', 'old\n'],
    ['-f removes no folder', 'mkdir a.bz2; tool -f a; stat -c %F a.bz2', 'directory\n'],
    ['-f replaces a link to nothing', 'ln -s no a.bz2; tool -f a; bzip2 -dc a.bz2', 'alpha\n'],
    [
      '-df through a link to the output',
      'mv z.bz2 z; ln -s z z.bz2; tool -df z.bz2; cat z',
      'zeta\n',
    ],
    ['-df ignores trailing garbage', 'tool -cdf junk.bz2', 'zeta\n'],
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
  ])('%s', (_, script, expected) => {
    expect(play(BZIP2, 'ours', script).seen.stdout).toBe(expected);
    expect(play(BZIP2, 'real', script).seen.stdout).not.toBe(expected);
  });
});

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
