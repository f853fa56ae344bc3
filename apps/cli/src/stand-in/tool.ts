/** Describes a compressor of the Unix kind, such as bzip2: all that sets it apart from the others. */
import type { Stats } from 'node:fs';
import type { Transform } from 'node:stream';

/** What the flags and file names of one run ask for. */
export interface Settings {
  action: 'compress' | 'decompress' | 'test';
  level?: number;
  toStdout?: boolean;
  keep?: boolean;
  force?: boolean;
  quiet?: boolean;
  verbose?: boolean;
  /** Spare memory. */
  small?: boolean;
  /** Take the files in a folder, and in its folders. */
  recursive?: boolean;
  /** The ending to write, and the first to look for. */
  suffix?: string;
  /** Whether the original's name is stored, or restored. */
  useName?: boolean;
  /** The same for its time. */
  useTime?: boolean;
  /** A warning about a flag that has no effect. */
  ignored?: string;
  /** Print a table of the files that were tested. */
  list?: boolean;
  /** Print this, and do nothing else. */
  show?: 'help' | 'version';
  /** `undefined` stands for standard input. */
  files: (string | undefined)[];
}

export interface Flag {
  /** With their dashes. */
  names: string[];
  sets?: Partial<Settings>;
  /** For a flag that takes a value: what the help calls it, and what it sets. */
  value?: { name: string; read(text: string): Partial<Settings> };
  /** Its line in the help, if it has one. */
  help?: string;
}

/** What can go wrong with one file. */
export type Problem =
  /** The input cannot be opened, or the output cannot be made. */
  | 'inaccessible'
  | 'folder'
  | 'symbolicLink'
  | 'notRegular'
  /** The input has a set-id or sticky bit. */
  | 'specialMode'
  /** The format cannot store the input's time. */
  | 'oddTime'
  | 'hardLinked'
  | 'outputExists'
  | 'hasSuffix'
  | 'lacksSuffix'
  | 'otherFormat'
  | 'damaged'
  | 'trailingData'
  /** The input was written to while it was read, so it is kept. */
  | 'inputChanged'
  /** The output is whole, but the input cannot be removed. */
  | 'inputStays'
  | 'terminal'
  /** Reading or writing failed midway. */
  | 'failed';

/** How a tool takes a problem. */
export interface Reaction {
  status: number;
  /** Its message is not printed. */
  silent?: boolean;
  /** The remaining files are left alone, unless they are only being tested. */
  stops?: boolean;
}

/** A file that was done, for `-v` and `-l`. */
export interface Outcome {
  /** `undefined` stands for standard input. */
  file: string | undefined;
  /** The file that was written, if one was. */
  output?: string;
  bytesRead: number;
  bytesWritten: number;
  /** The bytes of the first member's header and trailer. */
  overhead?: number;
  /** The first member's method, as `-lv` names it, and the time in its header. */
  method?: string;
  storedTimeMs?: number;
  /** The checksum of all the output, if the table shows it. */
  crc?: number;
}

/** An ending of a compressed file, with what takes its place. */
export type Suffix = [compressed: string, original: string];

/** What a compressed file says of its original. */
export interface Origin {
  /** Without any folder. */
  name?: string;
  mtimeMs?: number;
}

/** The work on one file. */
export interface Job {
  /** `undefined` stands for standard input. */
  file: string | undefined;
  settings: Settings;
  warn: Warn;
  /** Filled in as the work goes on. */
  outcome: Outcome;
}

/** Decodes the members of one format, up to the first data that is not such a member. */
export interface Decoder {
  open(callbacks: {
    onProgress(progress: { bytesRead: number }): void;
    onTrailingData(offset: number): void;
  }): TransformStream<Uint8Array, Uint8Array>;
  /** The format has no end mark, so nothing can follow it. */
  takesAll?: boolean;
}

export interface Tool {
  name: string;
  /** Lines for the help. */
  examples: string[];
  flags: Flag[];
  /** The words from the environment that come before the arguments. */
  defaults(): string[];
  /** Whether this flag takes effect after the others, wherever it stands. */
  overrules(name: string): boolean;
  /** A long flag may be cut to any start that no other has, and `-` is no file even after `--`. */
  gnuStyle?: boolean;
  /** Why these settings make no sense, if they do not. */
  conflict?(settings: Settings): string | undefined;

  /** The first is the one written. */
  suffixes: Suffix[];
  /** An ending counts in any case of letters, but only after some name. */
  looseSuffixes?: boolean;
  /** Endings to try on a name that is no file's, in decompressing. */
  impliedSuffixes?: string[];
  /** Whether a name that has an ending is refused for compressing. */
  suffixBars(settings: Settings): boolean;
  /** Added in decompressing a name that has no ending. Without it, such a file is refused. */
  fallbackSuffix?: string;
  /** The name and time for the output of `file`, where they are to come from its header. */
  origin?(file: string, settings: Settings): Origin;

  /** Whether compressed data is kept from and off a terminal. */
  guardsTerminal(job: Job): boolean;
  /** Whether data of another format passes as it is. */
  copiesOtherData(job: Job): boolean;
  /** Whether zeros after the last member are a tape's padding, and no garbage. */
  allowsPadding?: boolean;
  /** Throws a {@link Refusal} for a file that this tool alone would not replace. */
  checkReplaceable?(file: string, stats: Stats, settings: Settings): void;

  /** A problem that is not listed has the status 1. */
  reactions(settings: Settings): Partial<Record<Problem, Reaction>>;
  /** The statuses, from the mildest to the gravest, which is the one that a run ends with. */
  statuses: number[];
  usageStatus: number;
  /** The status after Ctrl-C while a file is being replaced. Without one, the signal ends the run. */
  interruptedStatus?: number;
  /** The status when the output's reader has gone. Without one, SIGPIPE ends the run. */
  closedPipeStatus?(settings: Settings): number | undefined;
  /** The line that `-v` prints. */
  describe(outcome: Outcome, settings: Settings): string;
  /** Adds `output` to the checksum that `-l` shows. */
  checksum?(output: Uint8Array, previous?: number): number;
  /** The lines that `-l` prints. */
  tabulate?(outcomes: Outcome[], settings: Settings): string[];

  encoderFor(job: Job): Transform;
  /**
   * The decoder for the data at `offset`, which starts with `head` and may end there, or none for
   * other data. Throws a {@link Refusal} for data that the real tool reads and this one cannot.
   */
  decoderFor(head: Uint8Array, offset: number, job: Job): Decoder | undefined;
}

/** Tells of a problem that does not end the work on a file. */
export type Warn = (problem: Problem, message: string) => void;

/** Ends the work on a file. */
export class Refusal extends Error {
  constructor(
    readonly problem: Problem,
    message: string,
  ) {
    super(message);
  }
}
