/** Peers that are programs: Debian's tools, and C that is compiled on the spot. */
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { SelfTimed, type Contender, type Input } from './case.js';
import { once } from './inputs.js';

const scratchFolder = once(() => {
  const folder = mkdtempSync(join(tmpdir(), 'dopql-bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true }));
  return folder;
});

/** A path for a file that is removed when the benchmark ends. */
export function scratchPath(name: string): string {
  return join(scratchFolder(), name);
}

export function hasProgram(name: string): boolean {
  return spawnSync('sh', ['-c', 'command -v "$0"', name]).status === 0;
}

/** Runs a program from standard input to standard output, untimed. */
export function filter([program, ...args]: string[], input: Input): Uint8Array {
  return execFileSync(program, args, { input, maxBuffer: 2 ** 31 });
}

// A small shell does the timing, since forking this large process would count against the peer.
const TIMER = 'a=$EPOCHREALTIME; "${@:3}" <"$1" >"$2" || exit; echo $a $EPOCHREALTIME';

/** Times a whole process from file to file. The result is what it wrote. */
export function timeProgram(command: string[], input: Input): SelfTimed {
  const [from, to] = [scratchPath('input'), scratchPath('output')];
  writeFileSync(from, input);
  rmSync(to, { force: true });
  const times = execFileSync('bash', ['-c', TIMER, 'bash', from, to, ...command], {
    encoding: 'utf8',
  });
  const [start, end] = times.replaceAll(',', '.').split(' ').map(Number);
  return new SelfTimed(end - start, readFileSync(to));
}

/** The least that any process costs here. It is not the peer's work, so it is taken off. */
const launchSeconds = once(() =>
  Math.min(...Array.from({ length: 10 }, () => timeProgram(['cat'], '').seconds)),
);

/** A peer that filters standard input to standard output. */
export function nativePeer<In extends Input>(
  command: string[],
  rest: Partial<Contender<In>> = {},
): Contender<In> {
  return {
    name: command.join(' '),
    available: () => hasProgram(command[0]),
    run(input) {
      const { seconds, result } = timeProgram(command, input);
      return new SelfTimed(seconds - launchSeconds(), result);
    },
    ...rest,
  };
}

/** Compiles C with `gcc -O2`. Returns the program's path, or nothing if gcc or a library is missing. */
export function compileC(name: string, source: string, flags: string[] = []): string | undefined {
  const path = scratchPath(name);
  const gcc = spawnSync('gcc', ['-O2', '-x', 'c', '-', '-o', path, ...flags], { input: source });
  return gcc.status === 0 ? path : undefined;
}
