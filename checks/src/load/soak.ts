/** Runs many streams and calls of every codec at once, and checks that their bytes are right and memory stays flat. */
import { seededRandom } from '@dopql/internal/samples';
import { Command } from 'commander';
import { runJob, type Fate } from './jobs.js';
import { countInstances } from './open-streams.js';

const REPORTS = 12;
/** The least memory of the last third of the reports may pass that of the first third by this much. */
const ALLOWED_GROWTH_MB = { held: 10, resident: 100 };
/** A job that takes this long has hung. */
const HANG_MILLISECONDS = 120_000;

const command = new Command('soak')
  .argument('[seconds]', 'how long to run', Number, 600)
  .option('--at-once <n>', 'jobs that run at the same time', Number, 50)
  .option('--seed <n>', 'the same seed gives the same jobs', Number, 1)
  .parse();
const [seconds] = command.processedArgs as [number];
const { atOnce, seed } = command.opts<{ atOnce: number; seed: number }>();
if (!(seconds > 0 && atOnce >= 1)) command.error('seconds and --at-once must be positive numbers');
const collectGarbage = globalThis.gc ?? command.error('run node with --expose-gc');

const counts: Record<Fate, number> = { whole: 0, damaged: 0, aborted: 0, abandoned: 0 };
const instances = countInstances();
const seeds = seededRandom(seed);
let threads = 0;
process.on('worker', (worker) => {
  threads++;
  worker.on('exit', () => threads--);
});

async function runJobs(until: number): Promise<void> {
  while (Date.now() < until) {
    const jobSeed = 1 + seeds(2 ** 30);
    const watchdog = setTimeout(() => {
      throw new Error(`the job with seed ${jobSeed} hangs`);
    }, HANG_MILLISECONDS);
    const fate = await runJob(seededRandom(jobSeed)).catch((cause: unknown) => {
      throw new Error(`the job with seed ${jobSeed} failed`, { cause });
    });
    counts[fate]++;
    clearTimeout(watchdog);
  }
}

/** `held` is what is still reachable: the heap, array buffers and WebAssembly memory. */
function measure(): typeof ALLOWED_GROWTH_MB {
  // The second collection waits for the first to free its buffers.
  collectGarbage();
  collectGarbage();
  const { heapUsed, external, rss } = process.memoryUsage();
  return { held: Math.round((heapUsed + external) / 1e6), resident: Math.round(rss / 1e6) };
}

const print = (cells: unknown[]): void =>
  console.log(cells.map((cell) => String(cell).padStart(15)).join(''));

const start = Date.now();
const reports: (typeof ALLOWED_GROWTH_MB)[] = [];
print(['seconds', ...Object.keys(counts), 'held MB', 'resident MB', 'workers', 'instances made']);
while (reports.length < REPORTS) {
  const until = Date.now() + (seconds * 1000) / REPORTS;
  // Memory is measured between rounds, where running jobs cannot hide a leak.
  await Promise.all(Array.from({ length: atOnce }, () => runJobs(until)));
  const memory = measure();
  reports.push(memory);
  const elapsed = Math.round((Date.now() - start) / 1000);
  print([elapsed, ...Object.values(counts), memory.held, memory.resident, threads, instances()]);
}

console.log('Every result was right.');
for (const kind of ['held', 'resident'] as const) {
  const figures = reports.map((report) => report[kind]);
  const growth =
    Math.min(...figures.slice(-REPORTS / 3)) - Math.min(...figures.slice(0, REPORTS / 3));
  const isFlat = growth <= ALLOWED_GROWTH_MB[kind];
  console.log(
    `Growth of ${kind} memory: ${growth} MB, ${isFlat ? 'within' : 'OVER'} ${ALLOWED_GROWTH_MB[kind]} MB.`,
  );
  if (!isFlat) process.exitCode = 1;
}
