/** Reads a stand-in's command line. commander cannot: it would take `-V` and `--` for its own. */
import { usageError } from '../errors.js';
import { expandArgument } from '../io/windows.js';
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
  { names: ['-1', '--fast'], sets: { level: 1 }, help: 'level 1; -2 to -8 set those levels' },
  ...DIGITS.map((level) => ({ names: [`-${level}`], sets: { level } })),
  { names: ['-9', '--best'], sets: { level: 9 }, help: 'level 9' },
  { names: ['-V', '--version'], sets: { show: 'version' }, help: "print dopql's version" },
  { names: ['-h', '--help'], sets: { show: 'help' }, help: 'print this help' },
];

export function wordsOf(variable: string): string[] {
  return process.env[variable]?.match(/\S+/g) ?? [];
}

function findFlag(tool: Tool, name: string): Flag {
  const exact = tool.flags.find(({ names }) => names.includes(name));
  if (exact) return exact;
  const begun = tool.flags.filter(
    ({ names }) => tool.gnuStyle && names.some((each) => each.startsWith(name)),
  );
  if (begun.length === 1 && name.length > 2) return begun[0];
  const fix = /^(-o|--output)\b/.test(name)
    ? 'to name the output, use -c and > FILE'
    : `see "dopql ${tool.name} --help"`;
  throw usageError(`${begun.length > 1 ? 'ambiguous' : 'unknown'} option '${name}'; ${fix}`);
}

/** The flags in one word, each with what it sets. A value may be the first of the `later` words. */
function* flagsIn(
  tool: Tool,
  word: string,
  later: string[],
): Generator<[string, Partial<Settings>]> {
  function read(name: string, { sets = {}, value }: Flag, joined?: string): Partial<Settings> {
    if (!value && joined !== undefined) throw usageError(`option '${name}' takes no value`);
    if (!value) return sets;
    const text = joined ?? later.shift();
    if (text === undefined) throw usageError(`option '${name}' needs a value`);
    return value.read(text);
  }
  if (word.startsWith('--')) {
    const [name, joined] = word.split(/=(.*)/s);
    const flag = findFlag(tool, name);
    yield [flag.names.find((each) => each.startsWith(name)) ?? name, read(name, flag, joined)];
    return;
  }
  const letters = Array.from(word.slice(1));
  for (let letter; (letter = letters.shift());) {
    const name = `-${letter}`;
    const flag = findFlag(tool, name);
    yield [name, read(name, flag, (flag.value && letters.splice(0).join('')) || undefined)];
  }
}

/** Flags may be joined, and may follow files. After `--`, every word is a file. */
export function readSettings(tool: Tool, args: string[]): Settings {
  const words = [...tool.defaults(), ...args];
  const settings: Settings = { action: 'compress', files: [] };
  const overruling: Partial<Settings> = {};
  let flagsEnded = false;
  for (let word; (word = words.shift()) !== undefined;) {
    if (word === '-' && (!flagsEnded || tool.gnuStyle)) settings.files.push(undefined);
    else if (flagsEnded || !word.startsWith('-')) settings.files.push(word);
    else if (word === '--') flagsEnded = true;
    else {
      for (const [name, sets] of flagsIn(tool, word, words)) {
        if (sets.show) return { ...settings, ...sets };
        Object.assign(tool.overrules(name) ? overruling : settings, sets);
      }
    }
  }
  Object.assign(settings, overruling);
  settings.files = settings.files.flatMap((file) => (file ? expandArgument(file) : file));
  if (settings.files.length === 0) settings.files.push(undefined);
  const conflict = tool.conflict?.(settings);
  if (conflict) throw usageError(conflict);
  return settings;
}

function helpLine({ names, value, help }: Flag): string[] {
  const usage = names.join(', ') + (value ? ` ${value.name}` : '');
  return help ? [`  ${usage.padEnd(18)}${help}`] : [];
}

export function helpOf({ name, suffixes, flags, examples }: Tool): string {
  return [
    `Usage: dopql ${name} [options] [files...]`,
    '',
    `Works like ${name}: replaces each FILE with FILE${suffixes[0][0]}, or with -d the reverse.`,
    'Without a file, it goes from standard input to standard output.',
    '',
    'Options:',
    ...flags.flatMap(helpLine),
    '',
    'Examples:',
    ...examples.map((example) => `  ${example}`),
    '',
  ].join('\n');
}
