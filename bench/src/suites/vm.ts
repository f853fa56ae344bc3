/** The VM: loop-heavy programs beside C, generated programs, reading a source, and worst cases. */
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CodecError, commandsOf, generate, Machine, run, validate } from '@dopql/vm';
import { expectedOutput } from '../../../examples/expected.js';
import { assertSame, benchCase, SelfTimed, type Case, type Contender } from '../case.js';
import { toC } from '../dopql-to-c.js';
import { growthCases, once, standardInputs, workspace } from '../inputs.js';
import { compileC, nativePeer } from '../native.js';
import { slowPrograms } from '../slow-programs.js';

const example = (name: string): string =>
  readFileSync(join(workspace, 'examples', `${name}.dopql`), 'utf8');

const TIMED_RUN = `
  import { readFileSync } from 'node:fs';
  import { run } from '@dopql/vm';
  const source = readFileSync(0);
  const start = performance.now();
  const output = run(source);
  const seconds = (performance.now() - start) / 1000;
  console.log(JSON.stringify([seconds, [...output]]));`;

/** V8 reuses the machine code of a module it has seen, so only a new process pays for all compiling. */
function runInNewProcess(source: string): SelfTimed {
  const report = execFileSync(process.execPath, ['--input-type=module', '-e', TIMED_RUN], {
    cwd: join(workspace, 'bench'),
    input: source,
    encoding: 'utf8',
  });
  const [seconds, output] = JSON.parse(report) as [number, number[]];
  return new SelfTimed(seconds, output);
}

function compiledByGcc(name: string): Contender<string> {
  const program = once(() => compileC(name, toC(example(name))));
  return {
    name: 'C, gcc -O2',
    available: () => program() !== undefined,
    run: () => nativePeer([program() as string]).run(''),
    target: 0.5,
    goal: 1,
  };
}

const loopHeavy = ['primes', 'sort', 'mandelbrot'].map((name) =>
  benchCase<string>({
    name: `run ${name}.dopql, cold`,
    input: () => example(name),
    run: runInNewProcess,
    check: (result) => assertSame(result, Buffer.from(expectedOutput[name]())),
    peers: [compiledByGcc(name)],
    peakMemory: () => undefined,
  }),
);

function stepToEnd(source: string): Uint8Array {
  const machine = new Machine(source);
  while (machine.step());
  return machine.output;
}

const generated = standardInputs.flatMap(([name, message]) => {
  const program = once(() => generate(message()));
  return [
    benchCase<string>({
      name: `run a generated program, ${name}`,
      input: program,
      run: (source) => run(source),
      check: (result) => assertSame(result, message()),
      peers: [{ name: 'Machine', run: stepToEnd }],
    }),
    benchCase<string>({
      name: `commandsOf, ${name}`,
      input: program,
      run: (source) => commandsOf(source),
      check: (result, source) => assertSame(result, Buffer.from(source)),
    }),
  ];
});

const commented = once(() => example('mandelbrot').repeat(300));

const otherCases = [
  benchCase<string>({
    name: 'validate, commented source',
    input: commented,
    run: (source) => validate(source),
    check: (result, source) => assertSame([result], [source.replace(/[^dilopqr]/g, '').length]),
  }),
  benchCase<string>({
    name: 'run an endless counter to the step limit, in steps',
    // Four nested countdowns in an endless loop, so that no state repeats before the limit.
    input: () => `ip${`r${'i'.repeat(255)}p`.repeat(4)}${'ddql'.repeat(4)}q`,
    bytes: () => 2 ** 30,
    run(source) {
      try {
        return run(source);
      } catch (error) {
        return error instanceof CodecError ? error.code : error;
      }
    },
    check: (result) => assertSame(result, 'STEP_LIMIT'),
  }),
];

/** Long enough for the largest program to be read and indexed, and to finish its first turns. */
const WARM_UP_STEPS = 2 ** 25;

/** Nanoseconds of CPU time a step, with the compiler's threads, over a second after the warm-up. */
function timeSteps(source: string): number {
  const deadline = new Error('measured');
  let first: { steps: number; usage: NodeJS.CpuUsage } | undefined;
  let nanoseconds = NaN;
  function onProgress({ steps }: { steps: number }): void {
    if (steps < WARM_UP_STEPS) return;
    first ??= { steps, usage: process.cpuUsage() };
    const { user, system } = process.cpuUsage(first.usage);
    nanoseconds = (1000 * (user + system)) / (steps - first.steps);
    if (user + system > 1e6) throw deadline;
  }
  try {
    run(source, { maxSteps: 2 ** 40, onProgress });
  } catch (error) {
    if (error === deadline) return nanoseconds;
    throw error;
  }
  throw new Error('the program ended');
}

const slowSteps = Object.entries(slowPrograms).map(([name, input]) =>
  benchCase<string>({
    name: `slow steps, ${name}`,
    input,
    // The speed column is then in millions of steps a second.
    bytes: () => 1e9,
    run(source) {
      const nanoseconds = timeSteps(source);
      console.error(`${nanoseconds.toFixed(1)} ns a step: ${name}`);
      return new SelfTimed(nanoseconds, nanoseconds);
    },
    check: (result) => assertSame([Number(Number.isFinite(result))], [1]),
    peakMemory: () => undefined,
    long: true,
  }),
);

/** Enters `depth` nested loops, prints 255, and skips as many more. */
const nested = (depth: number): string =>
  `${'ip'.repeat(depth)}opdq${'p'.repeat(depth)}${'q'.repeat(2 * depth)}`;

export const cases: Case[] = [
  ...loopHeavy,
  ...generated,
  ...otherCases,
  ...slowSteps,
  benchCase<string>({
    name: 'run growth, nested loops',
    input: () => nested(1_000_000),
    tenth: () => nested(100_000),
    run: (source) => run(source),
    check: (result) => assertSame(result, [255]),
  }),
  ...growthCases<string>({
    name: 'run',
    length: 500_000,
    prepare: (sample) => generate(sample),
    run: (source) => run(source),
    check: (result, sample) => assertSame(result, sample),
  }),
];
