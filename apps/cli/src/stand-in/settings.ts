/** Reads a stand-in's command line. commander cannot: it would take `-V` and `--` for its own. */
import { usageError } from '../errors.js';
import type { Flag, Settings, Tool } from './tool.js';

const DIGITS = [2, 3, 4, 5, 6, 7, 8];

/** The flags that all such tools have. */
export const COMMON_FLAGS: Flag[] = [
  { names: ['-d', '--decompress'], sets: { action: 'decompress' }, help: 'decompress' },
  { names: ['-t', '--test'], sets: { action: 'test' }, help: 'check the files, and write nothing' },
  {
    names: ['-c', '--stdout'],
    sets: { toStdout: true },
    help: 'write to standard output, and keep the input',
  },
  { names: ['-k', '--keep'], sets: { keep: true }, help: 'keep the input' },
  {
    names: ['-f', '--force'],
    sets: { force: true },
    help: 'overwrite, and take links; with -d, copy other data as it is',
  },
  { names: ['-q', '--quiet'], sets: { quiet: true }, help: 'print no warnings and no progress' },
  { names: ['-v', '--verbose'], sets: { verbose: true }, help: 'print a line for each file' },
  { names: ['-1', '--fast'], sets: { level: 1 }, help: 'the lowest level; -2 to -8 lie between' },
  ...DIGITS.map((level) => ({ names: [`-${level}`], sets: { level } })),
  { names: ['-9', '--best'], sets: { level: 9 }, help: 'the highest level' },
  { names: ['-V', '--version'], sets: { show: 'version' }, help: "print dopql's version" },
  { names: ['-h', '--help'], sets: { show: 'help' }, help: 'print this help' },
];

function findFlag(tool: Tool, name: string): Flag {
  const flag = tool.flags.find(({ names }) => names.includes(name));
  if (flag) return flag;
  const fix = /^(-o|--output)\b/.test(name)
    ? 'to name the output, use -c and > FILE'
    : `see "dopql ${tool.name} --help"`;
  throw usageError(`unknown option '${name}'; ${fix}`);
}

/** Flags may be joined, and may follow files. After `--`, every word is a file. */
export function readSettings(tool: Tool, args: string[]): Settings {
  const defaults = tool.variables.flatMap((name) => process.env[name]?.match(/\S+/g) ?? []);
  const settings: Settings = { action: 'compress', files: [] };
  const early: string[] = [];
  const late: string[] = [];
  let flagsEnded = false;
  for (const word of [...defaults, ...args]) {
    if (flagsEnded || !word.startsWith('-')) settings.files.push(word);
    else if (word === '-') settings.files.push(undefined);
    else if (word === '--') flagsEnded = true;
    else if (word.startsWith('--')) (tool.longFlagsWin ? late : early).push(word);
    else early.push(...Array.from(word.slice(1), (letter) => `-${letter}`));
  }
  for (const name of [...early, ...late]) {
    Object.assign(settings, findFlag(tool, name).sets);
    if (settings.show) return settings;
  }
  if (settings.files.length === 0) settings.files.push(undefined);
  const conflict = tool.conflict(settings);
  if (conflict) throw usageError(conflict);
  return settings;
}

export function helpOf({ name, suffixes, flags, examples }: Tool): string {
  return [
    `Usage: dopql ${name} [options] [files...]`,
    '',
    `Stands in for ${name}: replaces each FILE with FILE${suffixes[0][0]}, or with -d the reverse.`,
    'Without a file, it goes from standard input to standard output.',
    '',
    'Options:',
    ...flags.flatMap(({ names, help }) => (help ? `  ${names.join(', ').padEnd(18)}${help}` : [])),
    '',
    'Examples:',
    ...examples.map((example) => `  ${example}`),
    '',
  ].join('\n');
}
