/** Names the fix for a near miss. A bundle of its own, loaded only once something has failed. */
import { existsSync } from 'node:fs';
import { describeForeign, formatByMagic } from '@dopql/catalog';
import { detectEncoding, isPacked } from '@dopql/container';
import { formatOfEnding } from '@dopql/catalog/endings';
import { formatOfName } from './endings.js';

/** A command line that failed. */
export interface Attempt {
  command: string;
  /** The arguments that are no flags. */
  operands: string[];
  /** Whether the command has `--text`. */
  takesText: boolean;
}

/** How much of an input is looked at. */
const SAMPLE_LENGTH = 2 ** 16;
/** How much of a pasted text is repeated in an error. */
const SHOWN_LENGTH = 60;

const OTHER_WORDS: [words: RegExp, command: string][] = [
  [/^(extract|unzip|uncompress|inflate|expand|x|test)$/, 'decompress'],
  [/^(zip|xz|zstd|deflate)$/, 'compress'],
  [/^(bzip|bz2|pbzip2|lbzip2)$/, 'bzip2'],
  [/^(gz|pigz)$/, 'gzip'],
  [/^(ascii85|z85|a85|b85)$/, 'base85'],
  [/^(exec|execute|eval)$/, 'run'],
  [/^(info|list|show)$/, 'inspect'],
  [/^(hide|encrypt)$/, 'encode'],
  [/^(read|decrypt)$/, 'decode'],
  [/^version$/, '--version'],
];

/** Each is tried on the command's name and the flag that it does not know, as in `encode -d`. */
const FLAG_FIXES: [mistake: RegExp, fix: string][] = [
  [/^dopql -v$/, 'use --version'],
  [/^dopql /, 'a command comes first, and "dopql --help" lists them'],
  [/^compress (-\w*d\w*|--decompress|--decode)$/, 'use "dopql decompress"'],
  [/^compress (-t|--test)$/, 'use "dopql decompress --test", or pipe text in'],
  [/^compress (--fast|--best|-l\d?|-1?0)$/, 'levels are -1 to -9, or --level N'],
  [/^(de)?compress (-[Tpj]\d*|--workers|--jobs)$/, 'use --threads N'],
  [/^(de)?compress (-[Fa]|--codec|--algorithm|--method|--type)$/, 'use --format NAME'],
  [/^compress (-r|--recursive)$/, `for a folder, use tar -I 'dopql bzip2'`],
  [/^(decode|decompress|unpack) (-d\w*|--decode|--decompress)$/, 'the command needs no -d'],
  [
    /^(de)?compress (-[kvqzs]\w*|--keep|--rm|--verbose|--quiet)$/,
    'the input is always kept, and -o FILE names the output; "dopql bzip2" has the flags of bzip2',
  ],
  [/^encode (-d|--decode)$/, 'use "dopql decode"'],
  [/^generate (-d|--decode)$/, 'use "dopql run"'],
  [/^pack (-d|--decode)$/, 'use "dopql unpack"'],
  [/^base85 -D$/, 'use -d'],
  [/^base85 --(ascii85|z85|rfc1924|adobe|format)$/, 'use --variant rfc1924, ascii85 or z85'],
  [/^(analyze|(de)?compress) (-t|--text)$/, 'name a file, or pipe the text in'],
  [/^(?!analyze|(de)?compress)\w+ (-[mse]|--message|--string|--eval)$/, 'give text with -t'],
  [/ (-i|--in|--input|--file)$/, 'name the input file without a flag'],
  [/ (-k|--keep)$/, 'the input is always kept'],
];

const quoted = (command: string): string => `"dopql ${command}"`;
const withFix = (message: string, fix?: string): string => (fix ? `${message}; ${fix}` : message);

function fixCommand(word: string): string | undefined {
  const meant = OTHER_WORDS.find(([words]) => words.test(word.toLowerCase()))?.[1];
  if (meant) return `use ${quoted(meant)}`;
  if (isPacked(word)) return `to read a message, use ${quoted('decode')}`;
  if (/\s/.test(word)) return `to hide a message, use ${quoted('encode -t TEXT')}`;
  const format = formatOfEnding(word);
  const reader = format === 'dopqlz' ? 'decode' : format && 'decompress';
  const command = /\.dopql$/i.test(word) ? 'run' : reader;
  return command && `a command comes first, as in ${quoted(`${command} FILE`)}`;
}

function fixOperands({ command, operands, takesText }: Attempt): string {
  const [first] = operands;
  if (!existsSync(first) && first !== '-') {
    if (takesText) return 'give text with -t, in quotes';
    if (command.endsWith('compress') && formatOfName(first)) return 'name a format with --format';
    return 'put a name that has spaces in quotes';
  }
  const several = command.endsWith('compress') ? `; ${quoted('bzip2')} takes several files` : '';
  return `it reads one file, and -o names the output${several}`;
}

/** A pasted text can be pages long. */
function shorten(message: string, argument: string): string {
  if (argument.length <= SHOWN_LENGTH) return message;
  return message.replace(argument, () => `${argument.slice(0, SHOWN_LENGTH)}…`);
}

/** Restates an error of commander's, with the fix if one is known, or else with its own guess. */
export function adviseOnUsage(error: { code: string; message: string }, attempt: Attempt): string {
  const guessed = error.message.replace(/^error: /, '').replace('\n(Did', ' (Did');
  const plain = guessed.replace(/\.$| \(Did you mean [^']*\)$/, '');
  const word = /'(.*)'/s.exec(plain)?.[1] ?? '';
  if (error.code === 'commander.excessArguments') {
    return withFix(`too many arguments for '${attempt.command}'`, fixOperands(attempt));
  }
  if (error.code === 'commander.unknownCommand') {
    const fix = fixCommand(word) ?? (plain === guessed ? `see ${quoted('--help')}` : undefined);
    return fix ? withFix(shorten(plain, word), fix) : guessed;
  }
  if (error.code !== 'commander.unknownOption') return guessed;
  const mistake = `${attempt.command} ${word.replace(/=.*/s, '')}`;
  const fix = FLAG_FIXES.find(([pattern]) => pattern.test(mistake))?.[1];
  return fix ? withFix(plain, fix) : guessed;
}

/** For an input that cannot be opened: it may be no file's name, but the text itself. */
export function adviseOnInput(error: { code?: string; message: string }, attempt: Attempt): string {
  const { command, operands, takesText } = attempt;
  const [file = ''] = operands;
  if (error.code === 'EISDIR') {
    return withFix(error.message, command === 'compress' ? `use tar -I 'dopql bzip2'` : undefined);
  }
  const isPath = /^\S*(\/\S*|\.\w+)$/.test(file) && command !== 'base85';
  const message = /\s/.test(file) || !isPath ? shorten(error.message, file) : error.message;
  if (isPacked(file) && !takesText)
    return withFix(message, `use ${quoted('decode')} for a message`);
  if (isPath) return message;
  return withFix(message, `to give the text itself, ${takesText ? 'use -t' : 'pipe it in'}`);
}

/** Says what reads `bytes`, if they start with the magic of a compressed file. */
function describeCompressed(bytes: Uint8Array): string | undefined {
  const format = formatByMagic(bytes);
  if (format === 'dopqlz') return undefined;
  if (format) return `it is in ${format} format; use ${quoted('decompress')}`;
  const foreign = describeForeign(bytes);
  return foreign && `it is ${foreign}`;
}

function describeText(bytes: Uint8Array): string | undefined {
  const text = new TextDecoder(detectEncoding(bytes)).decode(bytes.subarray(0, SAMPLE_LENGTH));
  if (isPacked(text)) return `it is a .dopqlz message; use ${quoted('decode')}`;
  if (/^[dilopqr\s]+$/.test(text) && /[io]/.test(text)) {
    return `it looks like a program; use ${quoted('run')} or ${quoted('pack')}`;
  }
  return undefined;
}

/** Adds to `message` what reads the input that starts with `head`, or else `fallback`. */
export function adviseOnData(message: string, head: Uint8Array, fallback?: string): string {
  return withFix(message, describeCompressed(head) ?? describeText(head) ?? fallback);
}

/** Refuses a compressed file as a program: its stray letters would pass for commands. */
export function checkNotCompressed(name: string, bytes: Uint8Array): void {
  const fix = describeCompressed(bytes);
  if (fix) throw new Error(withFix(`${name} is not a program`, fix));
}
