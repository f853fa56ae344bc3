/**
 * Feeds every decoder mutated input. The only outcomes allowed are a result and a CodecError, and
 * with --references only the one that the format's reference tool has too.
 */
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { Command } from 'commander';
import type { Batch, Outcome } from './runner.js';

const BATCH_SIZE = 200;
/** A batch takes a second or so, or half a minute with a slow tool. One that takes this long has hung. */
const HANG_MILLISECONDS = 120_000;
/** The decoders' output is limited to 1 MiB, so a process this large has run away. */
const MAX_MEGABYTES = 1000;

const command = new Command('fuzz')
  .argument('[targets...]', 'decoders; all by default')
  .option('--cases <n>', 'cases in all (default: 1,200,000; 20,000 with --references)', Number)
  .option('--references', 'compare with the reference tools')
  .option('--seed <n>', 'the same seed gives the same cases', Number, 1)
  .option('--plain', 'turn WebAssembly off')
  .parse();
const {
  references,
  cases = references ? 20_000 : 1_200_000,
  seed,
  plain,
} = command.opts<{ references?: boolean; cases?: number; seed: number; plain?: boolean }>();
const flags = [...(plain ? ['--plain'] : []), ...(references ? ['--references'] : [])];
const names = Object.keys(
  references
    ? (await import('./references.js')).REFERENCES
    : (await import('./targets.js')).TARGETS,
);
const unknown = command.args.find((name) => !names.includes(name));
if (unknown) command.error(`no target is called ${unknown}; choose from ${names.join(', ')}`);
const pending = command.args.length > 0 ? command.args : names;
const casesEach = Math.ceil(cases / pending.length);
const totals = { results: 0, refusals: 0, finds: 0 };

/** A process for each target, so that a hang can be ended and the peak memory is the target's own. */
async function fuzz(target: string): Promise<void> {
  const child = fork(new URL('runner.ts', import.meta.url), flags);
  const reply = async (): Promise<unknown> =>
    (await once(child, 'message', { signal: AbortSignal.timeout(HANG_MILLISECONDS) }))[0];
  const sum: Outcome = { results: 0, refusals: 0, finds: [], peakMegabytes: 0 };
  let first = 0;
  try {
    await reply();
    for (; first < casesEach && sum.finds.length === 0; first += BATCH_SIZE) {
      child.send({
        target,
        seed,
        first,
        count: Math.min(BATCH_SIZE, casesEach - first),
      } satisfies Batch);
      const { results, refusals, finds, peakMegabytes } = (await reply()) as Outcome;
      sum.results += results;
      sum.refusals += refusals;
      sum.finds = peakMegabytes > MAX_MEGABYTES ? [`runaway memory, from case ${first} on`] : finds;
      sum.peakMegabytes = peakMegabytes;
    }
  } catch {
    sum.finds.push(`a hang or a crash, from case ${first} on`);
  } finally {
    child.kill('SIGKILL');
  }

  const { results, refusals, finds, peakMegabytes } = sum;
  console.log(
    `${target}: ${results} results, ${refusals} CodecErrors, ${peakMegabytes.toFixed(0)} MB`,
  );
  for (const find of finds.slice(0, 3)) console.log(`  FOUND ${find}`);
  totals.results += results;
  totals.refusals += refusals;
  totals.finds += finds.length;
}

async function work(): Promise<void> {
  for (let target = pending.shift(); target; target = pending.shift()) await fuzz(target);
}

await Promise.all(Array.from({ length: availableParallelism() }, work));
console.log(`fuzz: ${totals.results + totals.refusals} passed, ${totals.finds} failed`);
process.exitCode = totals.finds > 0 ? 1 : 0;
