/** What is gzip's own, from its manual and from running version 1.12. */
import type { Stats } from 'node:fs';
import { crc32 } from '@dopql/deflate';
import { usageError } from '../errors.js';
import { IS_WINDOWS } from '../io/windows.js';
import { copiesOtherData, decoderFor, encoderFor, readOrigin } from '../stand-in/gzip-data.js';
import { describe, tabulate } from '../stand-in/gzip-report.js';
import { standIn } from '../stand-in/run.js';
import { COMMON_FLAGS, wordsOf } from '../stand-in/settings.js';
import { Refusal, type Flag, type Settings, type Tool } from '../stand-in/tool.js';

const SET_ID = 0o6000;
const STICKY = 0o1000;
const WARNING = 2;

function readSuffix(suffix: string): Partial<Settings> {
  if ((IS_WINDOWS ? /^[^/\\]+$/ : /^[^/]+$/).test(suffix)) return { suffix };
  throw usageError(`'${suffix}' cannot end a file's name`);
}

function readLevel(text: string): Partial<Settings> {
  if (/^(\d|10)$/.test(text)) return { level: Number(text) };
  throw usageError(`the levels are 0 to 10, not '${text}'`);
}

/** The code width of `compress`, which gzip checks and does not use. */
function readBits(text: string): Partial<Settings> {
  if (/^\d*$/.test(text)) return {};
  throw usageError(`-b needs a whole number, not '${text}'`);
}

const OWN_FLAGS: Flag[] = [
  {
    names: ['-l', '--list'],
    sets: { action: 'test', list: true },
    help: 'check the files, and list their sizes',
  },
  {
    names: ['-n', '--no-name'],
    sets: { useName: false, useTime: false },
    help: 'store no name and no time',
  },
  {
    names: ['-N', '--name'],
    sets: { useName: true, useTime: true },
    help: 'with -d, restore the stored name and time',
  },
  { names: ['-m'], sets: { useTime: false }, help: 'store no time' },
  { names: ['-M'], sets: { useTime: true }, help: 'with -d, restore the stored time' },
  { names: ['-r', '--recursive'], sets: { recursive: true }, help: 'take the files in folders' },
  {
    names: ['-S', '--suffix'],
    value: { name: 'SUF', read: readSuffix },
    help: 'use this ending in place of .gz',
  },
  {
    names: ['--level'],
    value: { name: 'N', read: readLevel },
    help: 'from 0, which only stores, to 10, which is slowest (default: 6)',
  },
  { names: ['--rsyncable'], help: 'accepted, but has no effect' },
  // Short for --recursive, although --rsyncable starts the same way.
  { names: ['--r'], sets: { recursive: true } },
  { names: ['--to-stdout'], sets: { toStdout: true } },
  { names: ['--uncompress'], sets: { action: 'decompress' } },
  { names: ['--silent'], sets: { quiet: true } },
  { names: ['-L', '--license'], sets: { show: 'version' } },
  { names: ['-H'], sets: { show: 'help' } },
  { names: ['-a', '--ascii'], sets: { ignored: '--ascii is ignored: line endings are kept' } },
  { names: ['-b', '--bits'], value: { name: 'N', read: readBits } },
  // Every output is synced anyway.
  { names: ['--synchronous'] },
];

function isAllowedDefault(word: string): boolean {
  const names = ['fast', 'best', 'name', 'no-name', 'quiet', 'silent', 'verbose', 'rsyncable'];
  if (!word.startsWith('--')) return /^-[1-9nNqv]+$/.test(word);
  return !['--', '--r'].includes(word) && names.some((name) => `--${name}`.startsWith(word));
}

/** A makefile may keep the program's path in `GZIP`, which must not pass for a file to compress. */
function defaults(): string[] {
  const words = wordsOf('GZIP');
  const other = words.find((word) => !isAllowedDefault(word));
  if (other === undefined) return words;
  throw usageError(
    `the variable GZIP may hold only a level, -n, -N, -q, -v and --rsyncable, not '${other}'`,
  );
}

function checkReplaceable(file: string, stats: Stats, { force }: Settings): void {
  if (!stats.isFile())
    throw new Refusal('notRegular', `${file} is not a regular file; use -c to read it`);
  if (stats.mode & (force ? SET_ID : SET_ID | STICKY)) {
    throw new Refusal('specialMode', `${file} has a set-id or sticky bit; use -c to read it`);
  }
}

/** Of `-q` and `-v`, the last one counts. */
function exclusive(flag: Flag): Flag {
  if (!flag.sets?.quiet && !flag.sets?.verbose) return flag;
  return { ...flag, sets: { quiet: false, verbose: false, ...flag.sets } };
}

const GZIP: Tool = {
  name: 'gzip',
  examples: [
    'dopql gzip dump.sql',
    'dopql gzip -dk dump.sql.gz',
    "tar -I 'dopql gzip' -cf src.tar.gz src",
  ],
  flags: [...COMMON_FLAGS, ...OWN_FLAGS].map(exclusive),
  defaults,
  overrules: (name) => ['-t', '--test', '-l', '--list'].includes(name),
  gnuStyle: true,

  suffixes: [
    ['.gz', ''],
    ['.z', ''],
    ['-gz', ''],
    ['-z', ''],
    ['_z', ''],
    ['.tgz', '.tar'],
    ['.taz', '.tar'],
  ],
  looseSuffixes: true,
  impliedSuffixes: ['.gz', '.z', '-z', '.Z'],
  suffixBars: ({ force, toStdout }) => !force && !toStdout,
  origin: readOrigin,

  guardsTerminal: ({ file, settings }) => file === undefined && !settings.force,
  copiesOtherData,
  allowsPadding: true,
  checkReplaceable,

  reactions({ quiet, recursive, verbose }) {
    const warning = { status: WARNING, silent: quiet };
    // Among many files, those with the wrong ending are passed over without a word.
    const passesOver = quiet || (recursive && !verbose);
    return {
      folder: warning,
      notRegular: warning,
      specialMode: warning,
      oddTime: warning,
      hardLinked: warning,
      outputExists: { status: WARNING },
      hasSuffix: { status: 0, silent: passesOver },
      lacksSuffix: { status: passesOver ? 0 : WARNING, silent: passesOver },
      damaged: { status: 1, stops: true },
      trailingData: warning,
      inputStays: warning,
      terminal: { status: 1, stops: true },
      failed: { status: 1, stops: true },
    };
  },
  statuses: [0, WARNING, 1],
  usageStatus: 1,
  // zgrep and zdiff rely on this status when grep or cmp stops reading early.
  closedPipeStatus: ({ quiet }) => (quiet ? WARNING : undefined),
  describe,
  checksum: crc32,
  tabulate: (outcomes, settings) => tabulate(GZIP, outcomes, settings),

  encoderFor,
  decoderFor,
};

export function main(args: string[]): Promise<number> {
  return standIn(GZIP, args);
}
