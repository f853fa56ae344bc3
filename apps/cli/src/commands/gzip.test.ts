import { gzip } from '@dopql/deflate';
import { hasTool } from '@dopql/internal/testing';
import { expect, it } from 'vitest';
import { dopql, expectFailure, files, output, read, shell, write } from '../../testing/cli.js';
import { timeOf } from '../../testing/scene.js';
import { compareWithReal, HAS_TERMINAL, interrupted, onTerminal } from '../../testing/scenes.js';

const GZIP = {
  name: 'gzip',
  links: ['gzip', 'gunzip', 'zcat'],
  ending: 'gz',
  crcOffset: 18,
  magic: /^\u001f\u008b\u0008/, // eslint-disable-line no-control-regex
  header(file) {
    const name = file[3] & 8 ? file.toString('utf8', 10, file.indexOf(0, 10)) : undefined;
    return JSON.stringify({ name, time: timeOf(1000 * file.readUInt32LE(4)), level: file[8] });
  },
};

const stored =
  'cp a orig; touch -d 2003-01-01 orig; gzip orig; mv orig.gz n.gz; touch -d 2004-01-01 n.gz';
const tree = 'mkdir -p d/e; mv a z.gz d; mv b d/e';
const long = 'seq 999999 | gzip -1 >n.gz';
const HAS_COMPRESS = hasTool('compress');
/** The letter a, as `pack` writes it. */
const packed = String.raw`printf '\37\36\0\0\0\1\1\0a\100'`;

const SCENES = [
  ['long flags', 'tool --keep --force --silent a; tool --uncompress --to-stdout z.gz', 0],
  ['shortened flags', 'tool --kee a; tool --dec --std z.gz', 0],
  ['an ambiguous flag', 'tool --f a', 1],
  ['a value for a flag that takes none', 'tool --keep=1 a', 1],
  ['-t overrules -d', 'tool -td z.gz; tool --te --decompress z.gz', 0],
  ['the last level counts', 'tool --fast -9 a', 0],
  ['no level 10 by digits', 'tool -10 a', 1],
  ['GZIP, then the arguments', "GZIP='-1 -n' tool a 2>&-; GZIP=-1 tool -9 b 2>&-", 0],
  ['--rsyncable', 'tool --rsyncable a; GZIP=--rsyncable tool -d --rsyncable z.gz 2>&-', 0],
  ['the last of -q and -v counts', 'tool -tvq z.gz; tool -lqv z.gz', 0],
  ['a file in GZIP', 'GZIP=b tool a', 1],
  ['shortened flags in GZIP', "GZIP='--silent --no-n --fa' tool a", 0],
  ['other flags in GZIP', 'GZIP=-m tool a || GZIP=--r tool a || GZIP=-- tool a', 1],
  ['-a warns', 'tool -a a', 0],
  ['-a with -q', 'tool -aq a && tool -q --ascii b', 0],
  ['-b', "tool -b 12 a && tool --bits=99 -b '' b", 0],
  ['-b with no number', 'tool -b a || tool -b-3 a || tool --b a', 1],
  ['-H', 'tool -H a | grep -c ^Usage', 0],
  ['-Z', 'tool -Z a || tool --lzw a', 1],

  [
    'each ending',
    'for n in c.z d-gz e-z f_z g.Z h.GZ i.tgz j.TAZ; do cp -p z.gz $n; tool -d $n; done',
    0,
  ],
  ['an unknown ending', 'mv z.gz z; tool -df z', 2],
  ['an ending that is left out', 'tool -t z; tool -d z', 0],
  ['an ending already there', 'mv b b.TGZ; tool z.gz b.TGZ a', 0],
  ['an ending already there, with -f', 'tool -f z.gz', 0],
  ['-S', 'tool -S .x a; tool -kS.y b; tool --suffix=.w b; tool -d --suffix .x a.x z.gz', 0],
  ['-S with no value', 'tool a -S', 1],
  ['-S with an empty value', "tool -S '' a", 1],

  ['-n', 'tool -n a; tool -nN b', 0],
  ['-m and -M', 'tool -km a; tool -nM b; mv a.gz c.gz; tool -mN a', 0],
  ['-m stores no time, so none is out of range', 'touch -d 2107-01-01 a; tool -cm a', 0],
  ['-dM and -dNm', `${stored}; tool -lvM n.gz; tool -dkM n.gz; touch -a n.gz; tool -dNm n.gz`, 0],
  ['-d takes no stored name', `${stored}; tool -d n.gz`, 0],
  ['-dN', `${stored}; mkdir d; mv n.gz d; tool -dN d/n.gz z.gz`, 0],
  ['-dN over a file', `${stored}; echo old >orig; tool -dN n.gz`, 2],
  [
    '-dN with a folder in the name',
    String.raw`mkdir d; (printf '\37\213\10\10\0\0\0\0\0\3../x\0'; tail -c +11 z.gz) >d/n.gz; tool -dN d/n.gz`,
    0,
  ],
  ['a time after 2106', 'touch -d 2107-01-01 a; tool -c a', 2],

  ['-r', `${tree}; tool -r d/`, 0],
  ['-dr and -tr', `${tree}; gzip d/e/b; tool -tr d && tool -dr d`, 0],
  ['-r follows no link', `${tree}; ln -s .. d/up; ln -s z.gz d/l.gz; tool -dr d`, 1],
  ['-r on a link to a folder', `${tree}; ln -s d l; tool -r l`, 1],
  [
    '-rf and -rc follow links',
    `${tree}; mv d/e .; ln -s ../e d; ln -s d l; tool -rc l/e; rm d/z.gz; tool -rf l`,
    0,
  ],
  ['a named pipe', 'mkfifo p; tool -f p a', 2],
  ['set-id and sticky bits', 'chmod 1644 a; chmod 4644 b; tool a b; tool -f b', 2],
  ['an error outranks a warning', 'mkdir d; tool d nothing d', 1],

  ['.Z', 'compress -f a; compress -cf b >b.gz; tool -d a.Z; tool -dc b.gz', 0, HAS_COMPRESS],
  ['.Z after a member', 'compress -cf b >>z.gz; tool -d z.gz', 0, HAS_COMPRESS],
  ['one byte after a member', 'printf x >>z.gz; tool -d z.gz', 1],
  ['-cdf copies what follows a member', 'head -c 9 /dev/zero >>z.gz; tool -cdf junk.gz z.gz', 0],
  ['zeros after the data', 'head -c 3000000 /dev/zero >>z.gz; tool -d z.gz', 0],
  ['garbage after zeros', '(head -c 3000000 /dev/zero; echo x) >>z.gz; tool -d z.gz', 2],
  ['-t goes on after damage', 'tool -tq bad.gz plain.gz nothing z.gz', 1],
  ['-cdf on less than the magic', String.raw`tool -cdf empty.gz; printf '\37' | tool -df`, 0],
  [
    '-l',
    `${stored}; (tool -l z.gz n.gz; tool -lqN n.gz; tool -l <z.gz) | awk '{ $3 = ""; print }'`,
    0,
  ],
  ['-lv', `${stored}; tool -lv n.gz; tool -lvN n.gz; cat z.gz | tool -lv`, 0],
  ['-lv with totals', `tool -lv z.gz z.gz | cut -c -68`, 0],
  ['-lf on other data', 'tool -lf plain.gz', 1],

  ['gunzip and zcat, through links', 'linked; zcat z.gz; gunzip z.gz', 0],
  ['zgrep', `${long}; linked; zgrep -q 1 n.gz && zgrep -m1 . n.gz z.gz a && zgrep junk junk.gz`, 0],
  ['zdiff', 'linked; zdiff z.gz z.gz && cat z.gz | zcmp - z.gz && zdiff z.gz a', 1],
  ['zforce', 'mv z.gz z; linked; zforce z a; touch -a z.gz a', 0],
  ['znew', 'compress -f a; linked; znew -t a.Z', 0, HAS_COMPRESS],

  [
    'writing to a terminal with -f or a file',
    `${onTerminal('tool -f <a; tool -c a')} >/dev/null`,
    0,
    HAS_TERMINAL,
  ],
  ['reading from a terminal', onTerminal('tool -d'), 1, HAS_TERMINAL],
  ['Ctrl-C', `exec 2>&-; (${interrupted('INT')})`, 130],
  ['SIGTERM', `exec 2>&-; (${interrupted('TERM')})`, 143],
];

const DIFFERENCES = [
  ['-f keeps the old output on failure', 'echo old >bad; tool -df bad.gz; cat bad', 'old\n'],
  ['pack data is refused and kept', `${packed} >>z.gz; tool -d z.gz; echo $? z*`, '1 z.gz\n'],
  [
    '-rf enters a folder once',
    'mkdir d; mv a d; ln -s . d/l; tool -rf d; echo $? d/*',
    '0 d/a.gz d/l\n',
  ],
  [
    'a hangup ends a run under nohup',
    `mkfifo p; nohup tool <p >/dev/null & exec 3>p; seq 99999 >&3; kill -HUP $!; exec 3>&-; wait $!; echo $?`,
    '129\n',
  ],
  ['--r is --recursive', 'mkdir d; mv a d; tool --r d; ls d', 'a.gz\n'],
  ['-t goes on after a cut file', 'tool -tv cut.gz z.gz 2>&1 | grep -c OK', '1\n'],
  ['a long name is not cut', 'n=$(printf %0254d 0); mv a $n; tool $n; cat $n', 'alpha\n'],
  ['--level', 'tool --level 10 <a | gzip -d', 'alpha\n'],
];

compareWithReal(GZIP, SCENES, DIFFERENCES);

it.each(['', '.', '..', '/'])('-dN passes over the stored name "%s"', (name) => {
  write('a.gz', gzip.encode('text', { name }));
  output(['gzip', '-dN', 'a.gz']);
  expect(files()).toEqual(['a']);
});

it('-dNf does not write over its input', () => {
  write('a.gz', gzip.encode('text', { name: 'a.gz' }));
  expectFailure(dopql(['gzip', '-dNf', 'a.gz']), 1, 'stores its own name');
  expect(String(output(['zcat', 'a.gz']))).toBe('text');
});

it('-dNf knows its input under another name', () => {
  write('a.gz', gzip.encode('text', { name: 'b' }));
  expectFailure(shell('ln a.gz b; dopql gzip -dNf a.gz'), 1, 'stores its own name');
});

it('gives the share saved with -v and -l', () => {
  write('a', 'x'.repeat(1000));
  const { stderr } = dopql(['gzip', '-v', 'a']);
  // The header with its name, and the trailer, are 20 bytes.
  const saved = `${(100 - (read('a.gz').length - 20) / 10).toFixed(1)}%`;
  expect(stderr).toBe(`a:  ${saved} -- replaced with a.gz\n`);
  expect(shell('dopql gzip -lq a.gz').stdout).toContain(` 1000  ${saved} a\n`);
});

it('names the command that reads a cut-off file', () => {
  const cut = gzip.encode('some text').subarray(0, -9);
  expectFailure(dopql(['zcat'], cut), 1, 'use "dopql decompress --allow-truncated"');
});
