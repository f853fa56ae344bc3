/** What is gzip's own, from its manual and from running version 1.12. */
import type { Stats } from 'node:fs';
import { usageError } from '../errors.js';
import { decode, encode, readOrigin, recognises } from '../stand-in/gzip-data.js';
import { renamed, withoutSuffix } from '../stand-in/names.js';
import { standIn } from '../stand-in/run.js';
import { COMMON_FLAGS, wordsOf } from '../stand-in/settings.js';
import { Refusal, type Flag, type Outcome, type Settings, type Tool } from '../stand-in/tool.js';

const SET_ID = 0o6000;
const STICKY = 0o1000;
const WARNING = 2;

function readSuffix(suffix: string): Partial<Settings> {
  if (/^[^/]+$/.test(suffix)) return { suffix };
  throw usageError(`'${suffix}' cannot end a file's name`);
}

function readLevel(text: string): Partial<Settings> {
  if (/^(\d|10)$/.test(text)) return { level: Number(text) };
  throw usageError(`the levels are 0 to 10, not '${text}'`);
}

const OWN_FLAGS: Flag[] = [
  {
    names: ['-l', '--list'],
    sets: { action: 'test', list: true },
    help: 'check the files, and list their sizes',
  },
  { names: ['-n', '--no-name'], sets: { useName: false }, help: 'store no name and no time' },
  {
    names: ['-N', '--name'],
    sets: { useName: true },
    help: 'with -d, restore the stored name and time',
  },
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
  { names: ['--to-stdout'], sets: { toStdout: true } },
  { names: ['--uncompress'], sets: { action: 'decompress' } },
  { names: ['--silent'], sets: { quiet: true } },
  { names: ['-L', '--license'], sets: { show: 'version' } },
  // Every output is synced anyway.
  { names: ['--synchronous'] },
];

/** A makefile may keep the program's path in `GZIP`, which must not pass for a file to compress. */
function defaults(): string[] {
  const words = wordsOf('GZIP');
  const other = words.find(
    (word) => !/^-([1-9nNqv]+|-(fast|best|(no-)?name|quiet|verbose))$/.test(word),
  );
  if (other === undefined) return words;
  throw usageError(`the variable GZIP may hold only a level, -n, -N, -q and -v, not '${other}'`);
}

function checkReplaceable(file: string, stats: Stats, { force }: Settings): void {
  if (!stats.isFile())
    throw new Refusal('notRegular', `${file} is not a regular file; use -c to read it`);
  if (stats.mode & (force ? SET_ID : SET_ID | STICKY)) {
    throw new Refusal('specialMode', `${file} has a set-id or sticky bit; use -c to read it`);
  }
}

function saving(compressed: number, original: number): string {
  return `${(original && 100 * (1 - compressed / original)).toFixed(1)}%`.padStart(6);
}

function describe(
  { file, output = 'stdout', bytesRead, bytesWritten }: Outcome,
  { action, keep }: Settings,
): string {
  const label = file === undefined ? '' : `${file}: `;
  if (action === 'test') return `${label}OK`;
  const saved =
    action === 'compress' ? saving(bytesWritten, bytesRead) : saving(bytesRead, bytesWritten);
  return `${label}${saved} -- ${keep ? 'created' : 'replaced with'} ${output}`;
}

function originalName(file: string | undefined, settings: Settings): string {
  if (file === undefined) return 'stdout';
  const { name } = readOrigin(file, settings);
  return name === undefined ? (withoutSuffix(GZIP, file, settings) ?? file) : renamed(file, name);
}

function tabulate(outcomes: Outcome[], settings: Settings): string[] {
  const line = (compressed: unknown, original: unknown, rest: string): string =>
    `${String(compressed).padStart(19)} ${String(original).padStart(19)} ${rest}`;
  const row = (compressed: number, original: number, name: string): string =>
    line(compressed, original, `${saving(compressed, original)} ${name}`);
  const total = (field: 'bytesRead' | 'bytesWritten'): number =>
    outcomes.reduce((sum, outcome) => sum + outcome[field], 0);
  const rows = outcomes.map(({ file, bytesRead, bytesWritten }) =>
    row(bytesRead, bytesWritten, originalName(file, settings)),
  );
  if (settings.quiet || rows.length === 0) return rows;
  if (rows.length > 1) rows.push(row(total('bytesRead'), total('bytesWritten'), '(totals)'));
  return [line('compressed', 'uncompressed', ' ratio uncompressed_name'), ...rows];
}

const GZIP: Tool = {
  name: 'gzip',
  examples: [
    'dopql gzip dump.sql',
    'dopql gzip -dk dump.sql.gz',
    "tar -I 'dopql gzip' -cf src.tar.gz src",
  ],
  flags: [...COMMON_FLAGS, ...OWN_FLAGS],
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
  copiesOtherData: ({ file, settings: { action, force = false, toStdout = false } }) =>
    force && (toStdout || file === undefined || action === 'test'),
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
  describe,
  tabulate,

  recognises,
  encode,
  decode,
};

export function main(args: string[]): Promise<number> {
  return standIn(GZIP, args);
}
