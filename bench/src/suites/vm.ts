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

/** The default limit for the longest program. */
const MOST_STEPS = 2 ** 30 + 100 * 2 ** 28;
/** Enough for the longest program to be indexed, and for one of only slow skips to be refused. */
const WARM_UP_STEPS = 2 ** 26;

/** CPU time, which includes the compiler's threads. */
function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** Prints the time of a step over one second after the warm-up, or the time until a refusal. */
function timeSteps(name: string, source: string): SelfTimed {
  const started = cpuSeconds();
  const deadline = new Error('measured');
  let warm: { steps: number; seconds: number } | undefined;
  let stepsRun = 0;
  function onProgress({ steps }: { steps: number }): void {
    stepsRun = steps;
    if (steps < WARM_UP_STEPS) return;
    warm ??= { steps, seconds: cpuSeconds() };
    if (cpuSeconds() > warm.seconds + 1) throw deadline;
  }
  let outcome = 'ended';
  try {
    run(source, { maxSteps: MOST_STEPS, onProgress });
  } catch (error) {
    if (error !== deadline && !(error instanceof CodecError)) throw error;
    outcome = error instanceof CodecError ? error.code : 'running';
  }
  const seconds = cpuSeconds() - (warm?.seconds ?? started);
  const nanoseconds = (1e9 * seconds) / (stepsRun - (warm?.steps ?? 0));
  const refusal =
    outcome === 'running' ? '' : `, ${outcome} after ${(cpuSeconds() - started).toFixed(1)} s`;
  console.error(`${nanoseconds.toFixed(1)} ns a step${refusal}: ${name}`);
  return new SelfTimed(nanoseconds, outcome);
}

const slowSteps = Object.entries(slowPrograms).map(([name, input]) =>
  benchCase<string>({
    name: `slow steps, ${name}`,
    input,
    // The time is that of 10^9 steps, so the speed column is in millions of steps a second.
    bytes: () => 1e9,
    run: (source) => timeSteps(name, source),
    check: (outcome) => assertSame(outcome, outcome === 'running' ? 'running' : 'STEP_LIMIT'),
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
