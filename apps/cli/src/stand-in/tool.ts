/** Describes a compressor of the Unix kind, such as bzip2: all that sets it apart from the others. */
import type { Chunks } from '@dopql/catalog/chunks';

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
  /** Print this, and do nothing else. */
  show?: 'help' | 'version';
  /** `undefined` stands for standard input. */
  files: (string | undefined)[];
}

export interface Flag {
  /** With their dashes. */
  names: string[];
  sets: Partial<Settings>;
  /** Its line in the help, if it has one. */
  help?: string;
}

/** What can go wrong with one file. */
export type Problem =
  /** The input cannot be opened, or the output cannot be made. */
  | 'inaccessible'
  | 'folder'
  | 'notRegular'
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
  /** `-q` hides its message. */
  minor?: boolean;
  /** The remaining files are left alone, unless they are only being tested. */
  stops?: boolean;
}

/** A file that was done, for `-v`. */
export interface Outcome {
  name: string;
  bytesRead: number;
  bytesWritten: number;
}

export interface Tool {
  name: string;
  /** Lines for the help. */
  examples: string[];
  flags: Flag[];
  /** Environment variables whose words come before the arguments. */
  variables: string[];
  /** Long flags take effect after all short ones, wherever they stand. */
  longFlagsWin: boolean;
  /** Why these settings make no sense, if they do not. */
  conflict(settings: Settings): string | undefined;

  /** Each ending of a compressed file, with what takes its place. The first is the one written. */
  suffixes: [compressed: string, original: string][];
  /** A name with one of them is refused for compressing even with `-c`. */
  suffixBarsStdout: boolean;
  /** Added in decompressing a name that has none of them. */
  fallbackSuffix: string;

  reactions: Record<Problem, Reaction>;
  usageStatus: number;
  /** The status after Ctrl-C while a file is being replaced. Without one, the signal ends the run. */
  interruptedStatus?: number;
  /** The line that `-v` prints. */
  describe(outcome: Outcome, settings: Settings): string;

  /** Whether a file that starts with `head`, which may be all of it, is for `decode` to judge. */
  recognises(head: Uint8Array): boolean;
  encode(original: Chunks, settings: Settings): Chunks;
  decode(file: Chunks, settings: Settings, onTrailingData: (offset: number) => void): Chunks;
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
