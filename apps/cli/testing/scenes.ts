/** The scenes that every stand-in plays. `$REAL` is the real tool, and `$Z` its ending. */
import { spawnSync } from 'node:child_process';
import { tmpdir } from 'node:os';
import { hasTool } from '@dopql/internal/testing';
import { describe, expect, it } from 'vitest';
import { play } from './scene.js';

const IS_ROOT = process.getuid?.() === 0;
const CAN_MOUNT = spawnSync('unshare', ['-m', 'mount', '-t', 'tmpfs', 'x', tmpdir()]).status === 0;
const CAN_DROP = IS_ROOT && hasTool('setpriv');
export const HAS_TERMINAL = hasTool('script');

export const onTerminal = (command) => `script -qec '${command} 2>&3' /dev/null 3>&2 | tr -d '\\r'`;
const unprivileged = (command) =>
  `setpriv --bounding-set -all --inh-caps -all --clear-groups ${command}`;
/** The mount is private to the script, and goes with it. */
const onSmallDisk = (
  fill,
  command,
) => `mkdir disk; unshare -m sh -c 'mount -t tmpfs -o size=128k x disk
  cd disk; ${fill}; ${command}; status=$?; ls -A; exit $status'`;
/** The input is too long to end first. Job control keeps SIGINT from being ignored. */
export const interrupted = (
  signal,
) => `truncate -s 100G huge; before=$(ls -A); set -m; tool huge a & set +m
  while [ "$(ls -A)" = "$before" ] && kill -0 $!; do sleep 0.05; done
  kill -${signal} $!; wait $!; status=$?; stat -c %s huge; rm huge; exit $status`;

/** Builds a source package with the tool, and unpacks it. */
const DPKG_SOURCE = `linked; mkdir -p p/debian/source; mv a p; echo '3.0 (native)' >p/debian/source/format
  printf 'Source: p\\nMaintainer: M <m@example.org>\\n\\nPackage: p\\nArchitecture: all\\n' >p/debian/control
  printf 'p (1) unstable; urgency=low\\n\\n  * New.\\n\\n -- M <m@example.org>  Sat, 03 Feb 2001 04:05:06 +0000\\n' >p/debian/changelog
  dpkg-source -Z$REAL -b p >/dev/null && dpkg-source -x p_1.dsc q >/dev/null && cat q/a && rm -r p* q`;

/** A name, a script, its status or each tool's, and whether this machine can stage it. */
const SCENES = [
  ['compresses in place', 'tool a b', 0],
  ['decompresses in place', 'tool -d z.$Z', 0],
  ['an empty file', ': >n; tool n; cp n.$Z m.$Z; tool -d m.$Z', 0],
  ['several blocks and streams', 'seq 99999 >n; tool -1c n a n >n.$Z; tool -df n.$Z', 0],
  ['-k, after the files', 'tool a b -k', 0],
  ['-c joins streams', 'tool -c a b', 0],
  ['joined flags', 'tool -dkc z.$Z z.$Z', 0],
  ['levels', 'tool -3k a; tool -91 b', 0],
  ['--fast and --best', 'tool --fast a; tool -1 --best b', 0],
  ['--', 'mv a ./-k; mv b ./-; tool -- - -k </dev/null', 0],
  ['an unknown flag', 'tool a -kx', 1],
  ['-c with -t', 'tool -tc z.$Z', { bzip2: 1, gzip: 0 }],
  ['-c with -t, and no file', 'tool -tc <z.$Z', { bzip2: 1, gzip: 0 }],
  ['standard input', 'tool <a; tool - <b', 0],
  ['standard input with -d and -t', 'cat z.$Z | tool -d; tool -t <z.$Z', 0],
  ['empty standard input', 'tool </dev/null; tool -d </dev/null', { bzip2: 2, gzip: 1 }],

  ['an unknown ending with -q', 'mv z.$Z z; tool -dq z', 0],
  ['a name that is only an ending', 'mv z.$Z .$Z; tool -d .$Z', { bzip2: 1, gzip: 2 }],
  ['an ending already there, with -q', 'tool -q z.$Z', { bzip2: 1, gzip: 0 }],
  ['an ending already there, with -c', 'tool -c z.$Z a', { bzip2: 1, gzip: 0 }],
  ['odd names', "mkdir 'd é'; mv a $'d é/x\\n y'; tool 'd é'/*", 0],

  ['modes, whatever the umask', 'umask 077; chmod 755 a; chmod 444 b; tool a b', 0],
  ['a time before 1970', "touch -d '1960-01-01' a; tool a", { bzip2: 0, gzip: 2 }],
  ['owners', 'chown 54321:54322 a z.$Z; tool a; tool -d z.$Z', 0, IS_ROOT],
  ['an unreadable input', `chmod 200 a; ${unprivileged('tool a b')}`, 1, CAN_DROP],
  [
    'a read-only folder',
    `mkdir d; mv a d; chmod 555 d; ${unprivileged('tool d/a b')}`,
    1,
    CAN_DROP,
  ],

  ['a missing file', "tool -q nothing '' a", 1],
  ['a folder', 'mkdir d; tool -fq d a', { bzip2: 1, gzip: 2 }],
  ['a folder with -c and -t', 'mkdir d; tool -c d a; tool -t d', { bzip2: 1, gzip: 2 }],
  ['a folder as standard input', 'tool <. >/dev/null', 1],
  ['an existing output', 'echo old >a.$Z; tool -q a b', { bzip2: 1, gzip: 2 }],
  ['an existing output with -f', 'echo old >a.$Z; chmod 777 a.$Z; tool -f a', 0],
  ['an output that is a link', 'ln -s b a.$Z; tool a', { bzip2: 1, gzip: 2 }],
  ['an output that is a link to nothing', 'ln -s nothing a.$Z; tool a', { bzip2: 1, gzip: 2 }],
  ['an output that is a link, with -f', 'ln -s b a.$Z; tool -f a', 0],
  ['an output that is the input, with -f', 'ln a a.$Z; ln -s b b.$Z; tool -f a b', 0],
  ['a symbolic link', 'ln -s a l; tool -k l b', 1],
  ['a symbolic link with -q', 'ln -s a l; tool -q l', 1],
  ['a symbolic link with -f', 'ln -s a l; tool -f l', 0],
  ['a symbolic link with -c and -t', 'ln -s z.$Z l; tool -dc l; tool -t l', 0],
  ['a symbolic link to a folder', 'mkdir d; ln -s d l; tool -q l', 1],
  ['a link to nothing', 'ln -s nothing l; tool -f l', 1],
  ['a hard link', 'ln a h; tool -kq h b', { bzip2: 1, gzip: 2 }],
  ['a hard link with -f', 'ln a h; tool -f h', 0],
  ['a pipe with -c', 'tool -dc <(cat z.$Z)', 0],

  ['-t', 'tool -t z.$Z z.$Z', 0],
  ['-tf on other data', 'tool -tf plain.$Z', { bzip2: 2, gzip: 0 }],
  ['-d goes on after other data', 'tool -dq plain.$Z nothing z.$Z', { bzip2: 2, gzip: 1 }],
  ['-d stops at a bad CRC', 'tool -d junk.$Z bad.$Z z.$Z', { bzip2: 2, gzip: 1 }],
  ['-d stops at a cut file', 'tool -df cut.$Z z.$Z', { bzip2: 2, gzip: 1 }],
  ['a cut second stream', 'cat z.$Z cut.$Z >two.$Z; tool -d two.$Z', { bzip2: 2, gzip: 1 }],
  ['-cdf copies other data', 'printf BZh0 >n; tool -cdf a z.$Z b n', 0],
  ['-df on other data', 'tool -df plain.$Z', { bzip2: 0, gzip: 1 }],
  ['trailing garbage', 'tool -t junk.$Z && tool -d junk.$Z', { bzip2: 0, gzip: 2 }],
  ['trailing garbage with -q', 'tool -dq junk.$Z', { bzip2: 0, gzip: 2 }],

  ['writing to a terminal', onTerminal('tool <a'), 1, HAS_TERMINAL],
  ['decompressing to a terminal', onTerminal('tool -dc z.$Z'), 0, HAS_TERMINAL],
  ['a closed pipe', 'seq 999999 | $REAL -1 | tool -d | head -c 4; exit ${PIPESTATUS[2]}', 141],
  [
    'a closed pipe with -q',
    'seq 999999 | $REAL -1 >n; tool -cdq n z.$Z | head -c 4; exit ${PIPESTATUS[0]}',
    { bzip2: 141, gzip: 2 },
  ],
  [
    'a closed pipe leaves standard input blocking',
    `seq 999999 | $REAL -1 | { tool -d | head -1; cat >/dev/null; grep flags /proc/self/fdinfo/0; }`,
    0,
    process.platform === 'linux',
  ],
  ['a full device', 'tool -c a b >/dev/full', 1],
  ['a limit on file size', "seq 99999 >n; trap '' XFSZ; ulimit -f 8; tool n a", 1],
  ['a full disk', onSmallDisk('head -c 99999 /dev/urandom >n; : >m', 'tool n m'), 1, CAN_MOUNT],
  ['a full disk with -d', onSmallDisk('seq 40000 | $REAL >n.$Z', 'tool -d n.$Z'), 1, CAN_MOUNT],

  ['dpkg-source', DPKG_SOURCE, 0, hasTool('dpkg-source')],
  ['tar -c', 'tar -I tool -cf t a b && tar -I $REAL -xOf t && rm t', 0],
  ['tar, through a link', 'linked; tar --$REAL -cf t a b && tar -xOf t && rm t', 0],
  ['tar -x', 'tar -I $REAL -cf t a b; rm a b; tar -I tool -xf t && rm t', 0],
  [
    'tar that stops early',
    'seq 999999 >n; tar -I $REAL -cf - a n | cat >t; tar -I tool --occurrence -xOf t a && rm t',
    0,
  ],
];

/** Holds the stand-in to the real tool, in these scenes and its `own`, but for its `differences`. */
export function compareWithReal(tool, own, differences) {
  describe.skipIf(!hasTool(tool.name))(`beside the real ${tool.name}`, () => {
    it.for([...SCENES, ...own])('%s', ([, script, status, possible = true], { skip }) => {
      if (!possible) skip();
      const real = play(tool, 'real', script);
      const ours = play(tool, 'ours', script);
      expect(real.seen.status, real.stderr).toBe(status[tool.name] ?? status);
      expect(ours.seen, `${real.stderr}${ours.stderr}`).toEqual(real.seen);
    });
  });

  describe.skipIf(!hasTool(tool.name))(`unlike the real ${tool.name}`, () => {
    it.each(differences)('%s', (_, script, expected) => {
      expect(play(tool, 'ours', script).seen.stdout).toBe(expected);
      expect(play(tool, 'real', script).seen.stdout).not.toBe(expected);
    });
  });
}
