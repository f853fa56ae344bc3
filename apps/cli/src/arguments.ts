/** The flags that several commands share, and how their values are read. */
import { FORMAT_NAMES } from '@dopql/catalog/names';
import type { Strategy } from '@dopql/vm';
import { InvalidArgumentError, Option } from 'commander';
import { formatOfName, matchName } from './endings.js';

const MAX_THREADS = 64;
const MAX_WRAP = 2 ** 31 - 1;

function wholeNumber(text: string): number {
  if (/^\d+$/.test(text) && Number.isSafeInteger(Number(text))) return Number(text);
  throw new InvalidArgumentError('It must be a whole number.');
}

function between(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = wholeNumber(text);
    if (value >= least && value <= most) return value;
    throw new InvalidArgumentError(`It must be from ${least} to ${most}.`);
  };
}

function refuseName(names: string[]): never {
  throw new InvalidArgumentError(`It must be one of ${names.join(', ')}.`);
}

function oneOf(option: Option, names: string[], synonyms?: Record<string, string>): Option {
  return option
    .choices(names)
    .argParser((word) => matchName(word, names, synonyms) ?? refuseName(names));
}

function limit(flag: string, description: string): Option {
  return new Option(`${flag} <n>`, description).argParser((text) =>
    text === 'none' ? Infinity : wholeNumber(text),
  );
}

export function maxCommands(): Option {
  return limit('--max-commands', 'most commands in the program, or "none" (default: 2^28)');
}

export function maxSteps(fallback: string): Option {
  return limit('--max-steps', `most commands to execute, or "none" (default: ${fallback})`);
}

export function maxOutputLength(fallback: string): Option {
  return limit('--max-output-length', `most bytes of output, or "none" (default: ${fallback})`);
}

export function maxMemory(): Option {
  return limit('--max-memory', 'most bytes of model for a ppm file, or "none" (default: 256 MiB)');
}

export function allowTruncated(scope: string): Option {
  return new Option('--allow-truncated', `${scope}: give the data before a missing end`);
}

export function format(description: string): Option {
  return new Option('--format <name>', description).argParser(
    (word) => formatOfName(word) ?? refuseName(FORMAT_NAMES),
  );
}

/** `--level`, and `-1` to `-9`, which set it too. A `-0` would make `-10` mean the lowest level. */
export function levels(): Option[] {
  const digits = Array.from({ length: 9 }, (_, index) => {
    const level = index + 1;
    const description = level === 1 ? 'level 1; -2 to -8 set those levels' : 'level 9';
    return new Option(`-${level}`, description).implies({ level }).hideHelp(level > 1 && level < 9);
  });
  const description =
    'bz2: 1 to 9 (default: 9); gz, zlib, deflate: 0 to 10 (default: 6); flac: 0 to 8 (default: 5)';
  return [new Option('--level <n>', description).argParser(wholeNumber), ...digits];
}

export function raw(): Option {
  return new Option('--raw', "a codec's bytes alone, without dopql's frame and its checksum");
}

export function threads(formats: string): Option {
  return new Option('--threads <n>', `threads for ${formats} (default: all cores)`).argParser(
    between(1, MAX_THREADS),
  );
}

export function text(what: string): Option {
  return new Option('-t, --text <text>', `take the ${what} from here, not from a file`);
}

export function wrap(fallback = 0): Option {
  return new Option('-w, --wrap <n>', 'break lines after n characters; 0 for one line')
    .argParser(between(0, MAX_WRAP))
    .default(fallback);
}

export function strategy(): Option {
  const names: Strategy[] = ['count', 'difference', 'table', 'tagged-count', 'tagged-table'];
  return oneOf(new Option('--strategy <name>', 'kind of program; chosen by size if absent'), names);
}

export function sorter(): Option {
  const option = new Option('--sorter <name>', 'suffix sorter; both give the same text');
  return oneOf(option, ['sais', 'dc3']).default('sais');
}

export function variant(): Option {
  const synonyms = {
    a85: 'ascii85',
    adobe: 'ascii85',
    b85: 'rfc1924',
    git: 'rfc1924',
    zeromq: 'z85',
  };
  const option = new Option('--variant <name>', 'alphabet and rules');
  return oneOf(option, ['rfc1924', 'ascii85', 'z85'], synonyms).default('rfc1924');
}

/** Other compressors' way to ask for what is the default here. */
export function stdout(): Option {
  return new Option('-c, --stdout').conflicts('output').hideHelp();
}

export function json(): Option {
  return new Option('--json', 'print JSON');
}
