/** Differential fuzzing: our verdict and bytes on a mutated file must be the reference tool's. */
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { CodecError } from '@dopql/internal';
import type { Target } from './targets.js';

/** What a reader made of a file: its bytes, or why it refused. */
export type Verdict =
  { bytes: Uint8Array; refusal?: undefined } | { bytes?: undefined; refusal: string };

/** One disagreement. Our refusal is the error's code, a colon and its message. */
export interface Disagreement {
  input: Uint8Array;
  /** What the file held before it was mutated. */
  sample: Uint8Array;
  ours: Verdict;
  theirs: Verdict;
}

/** A disagreement that we mean. */
export interface KnownDifference {
  /** The start of its row in the README, which gives the reason. */
  row: string;
  matches(disagreement: Disagreement): boolean;
}

export interface Comparison {
  /** The folder under packages/ whose README lists the known differences. */
  package: string;
  write: Target['write'];
  /** Makes a mutant reach further, as by mending its checksum. */
  repair?(input: Uint8Array, sample: Uint8Array): Uint8Array;
  /** May throw a CodecError, and nothing else. */
  ours(input: Uint8Array, sample: Uint8Array): Uint8Array | Promise<Uint8Array>;
  theirs(input: Uint8Array, sample: Uint8Array): Verdict;
  known: KnownDifference[];
}

/** Runs an outside tool. It has read the file if it exits with one of `accepted`. */
export function toolVerdict(command: string[], input?: Uint8Array, accepted = [0]): Verdict {
  const [name, ...args] = command;
  const { status, stdout, stderr, error } = spawnSync(name, args, { input, maxBuffer: 2 ** 28 });
  // A tool may refuse before it has read all of its input.
  if (error && (error as NodeJS.ErrnoException).code !== 'EPIPE') throw error;
  return accepted.includes(status ?? -1) ? { bytes: stdout } : { refusal: `${status}: ${stderr}` };
}

export function compared(comparison: Comparison): Target {
  const { write, repair, known } = comparison;
  const readme = new URL(`../../../packages/${comparison.package}/README.md`, import.meta.url);
  return {
    write(sample) {
      const text = readFileSync(readme, 'utf8');
      const unlisted = known.find(({ row }) => !text.includes(`\n| ${row}`));
      if (unlisted) throw new Error(`the README has no row that starts "${unlisted.row}"`);
      return write(sample);
    },
    async read(mutant, _, sample) {
      const input = repair?.(mutant, sample) ?? mutant;
      let refusal: CodecError | undefined;
      let ours: Verdict;
      try {
        ours = { bytes: await comparison.ours(input, sample) };
      } catch (error) {
        if (!(error instanceof CodecError)) throw error;
        refusal = error;
        ours = { refusal: `${error.code}: ${error.message}` };
      }
      const theirs = comparison.theirs(input, sample);
      const disagreement = { input, sample, ours, theirs };
      if (!agree(ours, theirs) && !known.some(({ matches }) => matches(disagreement))) {
        throw new Error(`we give ${describe(ours)}; the tool gives ${describe(theirs)}`);
      }
      if (refusal) throw refusal;
    },
  };
}

function agree({ bytes: ours }: Verdict, { bytes: theirs }: Verdict): boolean {
  return ours && theirs ? Buffer.compare(ours, theirs) === 0 : ours === theirs;
}

function describe({ bytes, refusal }: Verdict): string {
  if (!bytes) return `the refusal "${refusal.trim()}"`;
  return `${bytes.length} bytes, ending ${Buffer.from(bytes.subarray(-8)).toString('hex')}`;
}
