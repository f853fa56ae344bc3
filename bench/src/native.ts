/** Peers that are programs: Debian's tools, and C that is compiled on the spot. */
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once as nextEvent } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import type { Socket } from 'node:net';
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

/**
 * A request is a count, and then that many words: the input's path, the output's path and a command.
 * Each ends in a NUL. The reply is the exit status, the start time and the end time.
 */
const TIMER = `while read -r -d '' count; do
  mapfile -t -d '' -n "$count" words
  start=$EPOCHREALTIME
  "\${words[@]:2}" <"\${words[0]}" >"\${words[1]}"
  echo $? $start $EPOCHREALTIME
done`;

/**
 * One small shell starts every timed program. Forking this large process would slow the peer. It
 * would also write-protect our pages, so that our next turn would pay a fault for each one.
 */
const timer = once(() => {
  const shell = spawn('bash', ['-c', TIMER], { stdio: ['pipe', 'pipe', 'inherit'] });
  shell.on('exit', (status) => {
    throw new Error(`the shell that times programs exited with ${status}`);
  });
  (shell.stdout as Socket).unref();
  return shell;
});

/** Times a whole process from file to file. The result is what it wrote. */
export async function timeProgram(command: string[], input: Input): Promise<SelfTimed> {
  const [from, to] = [scratchPath('input'), scratchPath('output')];
  writeFileSync(from, input);
  rmSync(to, { force: true });
  const shell = timer();
  shell.ref();
  shell.stdin.write(`${[2 + command.length, from, to, ...command].join('\0')}\0`);
  const [reply] = await nextEvent(shell.stdout, 'data');
  shell.unref();
  const [status, start, end] = String(reply).replaceAll(',', '.').split(' ').map(Number);
  if (status !== 0) throw new Error(`${command.join(' ')} exited with ${status}`);
  return new SelfTimed(end - start, readFileSync(to));
}

/** The least time that `command` takes on no input. */
export async function startSeconds(command: string[]): Promise<number> {
  let least = Infinity;
  for (let i = 0; i < 10; i++) least = Math.min(least, (await timeProgram(command, '')).seconds);
  return least;
}

/** What any process costs here. It is not the peer's work, so it is taken off. */
const launchSeconds = once(() => startSeconds(['cat']));

/** A peer that filters standard input to standard output. */
export function nativePeer<In extends Input>(
  command: string[],
  rest: Partial<Contender<In>> = {},
): Contender<In> {
  return {
    name: command.join(' '),
    available: () => hasProgram(command[0]),
    async run(input) {
      const { seconds, result } = await timeProgram(command, input);
      return new SelfTimed(seconds - (await launchSeconds()), result);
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
