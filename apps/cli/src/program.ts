/** The commands, their flags and their help. Each command's code is loaded only when it runs. */
import { FORMAT_SUMMARIES } from '@dopql/catalog/names';
import { existsSync } from 'node:fs';
import { Command, CommanderError, Option } from 'commander';
import { version } from '../package.json';
import * as flags from './arguments.js';
import { EXIT_USAGE, usageError } from './errors.js';
import { writeAll } from './io/terminal.js';
import { expandArgument } from './io/windows.js';

interface Definition {
  name: string;
  summary: string;
  options: Option[];
  examples: string[];
  listsFormats?: boolean;
  /** It reads a `.dopqlz`, so one that is pasted in place of a file's name is its input. */
  readsPacked?: boolean;
  /** The command that does the same for a `.dopqlz`, and has flags for all of its limits. */
  counterpart?: string;
  load(): Promise<{ execute(file: string | undefined, options: never): Promise<void> }>;
}

const DEFINITIONS: Definition[] = [
  {
    name: 'encode',
    summary: 'turn a message into a .dopqlz',
    options: [
      flags.text('message'),
      flags.strategy(),
      flags.wrap(),
      flags.sorter(),
      flags.maxCommands(),
    ],
    examples: ['encode -t "Hello world!"', 'encode letter.txt --wrap 76 -o letter.dopqlz'],
    load: () => import('./commands/encode.js'),
  },
  {
    name: 'decode',
    summary: 'turn a .dopqlz back into its message',
    options: [
      flags.text('.dopqlz'),
      new Option('--all', 'decode every message in the text, with a newline after each'),
      flags.maxSteps('2^30 + 100 a command'),
      flags.maxOutputLength('256 MiB'),
      flags.maxCommands(),
    ],
    examples: ['decode letter.dopqlz', 'decode --all chat.txt', 'encode -t hello | dopql decode'],
    readsPacked: true,
    load: () => import('./commands/decode.js'),
  },
  {
    name: 'generate',
    summary: 'write a .dopql program that prints a message',
    options: [flags.text('message'), flags.strategy(), flags.maxCommands()],
    examples: ['generate -t "Hi"', 'generate letter.txt -o letter.dopql'],
    load: () => import('./commands/generate.js'),
  },
  {
    name: 'pack',
    summary: 'compress a .dopql program into a .dopqlz',
    options: [flags.text('program'), flags.wrap(), flags.sorter(), flags.maxCommands()],
    examples: ['pack hello.dopql -o hello.dopqlz'],
    load: () => import('./commands/pack.js'),
  },
  {
    name: 'unpack',
    summary: 'print the program in a .dopqlz, without running it',
    options: [flags.text('.dopqlz'), flags.maxCommands()],
    examples: ['unpack hello.dopqlz -o hello.dopql'],
    readsPacked: true,
    load: () => import('./commands/unpack.js'),
  },
  {
    name: 'run',
    summary: 'run a .dopql or a .dopqlz, streaming its output',
    options: [
      flags.text('program'),
      flags.maxSteps('none'),
      flags.maxOutputLength('none; 256 MiB with --trace or --dump'),
      flags.maxCommands(),
      new Option('--trace', 'show each executed command, on standard error'),
      new Option('--dump', 'show the tape at the end, on standard error'),
    ],
    examples: [
      'run hello.dopql',
      'run --max-steps 1000000 stranger.dopqlz',
      'run --trace --dump --max-steps 100 stuck.dopql',
    ],
    readsPacked: true,
    load: () => import('./commands/run.js'),
  },
  {
    name: 'inspect',
    summary: "show a .dopqlz's header, codebook and the size of each stage",
    options: [
      flags.text('.dopqlz'),
      new Option('--explain', "show each stage's data, and the likely mistake of a faulty writer"),
      new Option('--program <file>', 'explain: the program that the file should hold').implies({
        explain: true,
      }),
      new Option('--message <file>', 'explain: the exact bytes that it should print').implies({
        explain: true,
      }),
      flags.json(),
      flags.maxSteps('2^30 + 100 a command'),
      flags.maxOutputLength('256 MiB'),
      flags.maxCommands(),
    ],
    examples: [
      'inspect hello.dopqlz',
      'inspect --json hello.dopqlz',
      'inspect --explain --program hello.dopql mine.dopqlz',
    ],
    readsPacked: true,
    load: () => import('./commands/inspect.js'),
  },
  {
    name: 'base85',
    summary: 'encode or decode Base85, as base64 does Base64',
    options: [
      new Option('-d, --decode', 'decode'),
      flags.text('input'),
      flags.variant(),
      flags.wrap(76),
      new Option('--frame', 'ascii85: write <~ and ~> around the text').conflicts('decode'),
      new Option('--frame-end', 'ascii85: write only the ~>, as in a PDF').conflicts([
        'decode',
        'frame',
      ]),
      new Option('--pad', 'add zero bytes up to a multiple of four').conflicts('decode'),
      flags.allowTruncated('with -d'),
    ],
    examples: ['base85 photo.jpg -o photo.txt', 'base85 -d --variant ascii85 stream.txt'],
    load: () => import('./commands/base85.js'),
  },
  {
    name: 'compress',
    summary: 'compress with bzip2, gzip or any other codec',
    options: [
      flags.format('one of the formats below (default: by the ending of -o, else bz2)'),
      ...flags.levels(),
      flags.raw(),
      flags.threads('bz2, gz, zlib, deflate and flac'),
      flags.stdout(),
    ],
    examples: [
      'compress dump.sql -o dump.sql.bz2',
      'compress song.wav -o song.flac',
      'compress --format ppm book.txt -o book.ppm',
    ],
    listsFormats: true,
    counterpart: 'encode',
    load: () => import('./commands/compress.js'),
  },
  {
    name: 'decompress',
    summary: 'decompress a file, detecting its format',
    options: [
      flags.format('one of the formats below; needed for the raw ones'),
      new Option('-t, --test', 'check the file, and write nothing').conflicts('output'),
      flags.raw(),
      flags.allowTruncated('gz, zlib, Z and raw formats'),
      new Option('--ignore-checksum', 'gz and zlib: give the data even if it is damaged'),
      flags.threads('bz2'),
      flags.maxOutputLength('none for streams, else 1 GiB'),
      flags.maxMemory(),
      flags.stdout(),
    ],
    examples: [
      'decompress dump.sql.bz2 -o dump.sql',
      'decompress --test old.tar.Z',
      'decompress --format packbits strip.bin',
    ],
    listsFormats: true,
    counterpart: 'decode',
    load: () => import('./commands/decompress.js'),
  },
  {
    name: 'analyze',
    summary: "show a file's entropy, and every codec's size and time on it",
    options: [flags.json()],
    examples: ['analyze book.txt', 'analyze --json book.txt'],
    load: () => import('./commands/analyze.js'),
  },
];

/** Commands with another tool's flags, which they read themselves, and its exit statuses. */
const STAND_INS = [
  {
    name: 'bzip2',
    summary: 'work like bzip2, with its flags, file names and exit statuses',
    /** The tool's other names, with the flags that they imply. */
    aliases: new Map([
      ['bunzip2', '-d'],
      ['bzcat', '-dc'],
    ]),
    load: () => import('./commands/bzip2.js'),
  },
  {
    name: 'gzip',
    summary: 'work like gzip, with its flags, file names and exit statuses',
    aliases: new Map([
      ['gunzip', '-d'],
      ['zcat', '-dc'],
    ]),
    load: () => import('./commands/gzip.js'),
  },
];

export function findStandIn(word: string): (typeof STAND_INS)[number] | undefined {
  return STAND_INS.find(({ name, aliases }) => name === word || aliases.has(word));
}

/** What a name that is no file's gives, and a folder. */
const UNOPENED = ['ENOENT', 'ENAMETOOLONG', 'EISDIR'];

function exampleHelp(examples: string[]): string {
  return ['', 'Examples:', ...examples.map((example) => `  dopql ${example}`)].join('\n');
}

function formatHelp(): string {
  const rows = Object.entries(FORMAT_SUMMARIES).map(
    ([name, what]) => `  ${name.padEnd(18)}${what}`,
  );
  return ['', 'Formats:', ...rows].join('\n');
}

/** A codec's error names the option that was wrong or that lifts a limit. Users need its flag. */
function nameFlag(error: Error & { option?: string }, definition: Definition): Error {
  const { option, message } = error;
  if (option === undefined) return error;
  const counterpart = DEFINITIONS.find(({ name }) => name === definition.counterpart);
  for (const owner of [definition, counterpart]) {
    const flag = owner?.options.find((each) => each.attributeName() === option)?.long;
    if (!flag) continue;
    const where = owner === definition ? flag : `${flag} of "dopql ${owner?.name}"`;
    return new Error(message.replace(new RegExp(`\\b${option}\\b`), where));
  }
  return error;
}

async function runCommand(
  definition: Definition,
  file: string | undefined,
  values: { text?: string },
): Promise<void> {
  const { execute } = await definition.load();
  const isPasted =
    definition.readsPacked &&
    values.text === undefined &&
    /DIROPQLZ[^.]{12}/.test(file ?? '') &&
    !existsSync(file ?? '');
  const [input, ...others] =
    isPasted || file === '-' || file === undefined ? [] : expandArgument(file);
  if (others.length > 0) {
    throw usageError(
      `${file} matches ${others.length + 1} files, but '${definition.name}' takes one`,
    );
  }
  await execute(input, (isPasted ? { ...values, text: file } : values) as never).catch((error) => {
    throw nameFlag(error, definition);
  });
}

export function createProgram(): Command {
  const program = new Command('dopql')
    .description('Hide a message as a compressed program, read it back, and compress files.')
    .version(version)
    .addHelpText('after', exampleHelp([...DEFINITIONS[0].examples, DEFINITIONS[1].examples[0]]))
    .exitOverride()
    // Otherwise the text in `-t -Very` would be taken for -V.
    .enablePositionalOptions()
    .configureOutput({ writeOut: (text) => writeAll(1, text), outputError: () => undefined });

  for (const definition of DEFINITIONS) {
    const { name, summary, options, examples, listsFormats } = definition;
    const command = program
      .command(name)
      .description(summary)
      .version(version)
      .argument('[file]', 'the input; standard input if absent or "-"');
    command.options[0].hideHelp();
    for (const option of options) command.addOption(option);
    if (listsFormats) command.addHelpText('after', formatHelp);
    command
      .option('-o, --output <file>', 'write here, not to standard output')
      .option('-f, --force', 'overwrite the output file, or write raw bytes to a terminal')
      .addHelpText('after', exampleHelp(examples))
      .action((file, values) => runCommand(definition, file, values));
  }
  for (const { name, summary } of STAND_INS) {
    // Only for the list of commands, where any flag makes it say "[options]".
    program.command(name).description(summary).argument('[files...]').option('-d');
  }
  return program;
}

/** Restates what commander refused, or an input that would not open, with the likely fix. */
async function advise(error: NodeJS.ErrnoException, program: Command): Promise<Error> {
  const isUsage = error instanceof CommanderError;
  const isUnopened = UNOPENED.includes(error.code ?? '') && error.message.startsWith('cannot read');
  if (!isUsage && !isUnopened) return error;
  const { adviseOnInput, adviseOnUsage } = await import('./advice.js');
  const command = program.commands.find((each) => each.name() === program.args[0]) ?? program;
  const attempt = {
    command: command.name(),
    operands: command.args,
    takesText: command.options.some(({ long }) => long === '--text'),
  };
  return isUsage
    ? usageError(adviseOnUsage(error, attempt))
    : new Error(adviseOnInput(error, attempt));
}

/** Runs the arguments, and returns the exit status unless it throws. A command's case is free. */
export async function runProgram(args: string[]): Promise<number> {
  const [first = '', ...rest] = args;
  const word = first.toLowerCase();
  const wanted = word === 'help' ? rest[0] : word;
  const standIn = findStandIn(wanted);
  if (standIn) {
    const implied = word === 'help' ? '--help' : standIn.aliases.get(word);
    return (await standIn.load()).main(implied ? [implied, ...rest] : rest);
  }
  const program = createProgram();
  const isKnown = word === 'help' || DEFINITIONS.some(({ name }) => name === word);
  try {
    await program.parseAsync(isKnown ? [word, ...rest] : args, { from: 'user' });
    return 0;
  } catch (error) {
    // commander also throws once it has printed the help or the version.
    if (error instanceof CommanderError && /^commander\.(help|version)/.test(error.code)) {
      return error.exitCode === 0 ? 0 : EXIT_USAGE;
    }
    throw await advise(error as Error, program);
  }
}
