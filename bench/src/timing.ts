/** Times contenders in turns, so that a change in the machine's load falls on all alike. */
import { SelfTimed, type Input } from './case.js';

/** Quick calls are repeated until one sample lasts this long. */
const SAMPLE_SECONDS = 0.01;
const WARM_UP_SECONDS = 0.2;
const MIN_ROUNDS = 3;
/** Long samples extend the time budget, so that it holds about this many samples. */
const BUDGETED_SAMPLES = 9;
const MAX_ROUNDS = 41;

export interface Entrant {
  input: Input;
  run(input: Input): unknown;
  check(result: unknown, input: Input): void | Promise<void>;
}

export interface Timing {
  /** The median for one call. */
  seconds: number;
  /** The fastest sample, which a busy machine disturbs least. */
  bestSeconds: number;
  /** The interquartile range, as a share of the median. */
  spread: number;
  resultLength: number | undefined;
}

async function sample({ run, input }: Entrant, calls: number): Promise<SelfTimed> {
  let result: unknown;
  const start = performance.now();
  for (let call = 0; call < calls; call++) {
    result = run(input);
    if (result instanceof Promise) result = await result;
  }
  const seconds = (performance.now() - start) / 1000 / calls;
  return result instanceof SelfTimed ? result : new SelfTimed(seconds, result);
}

/** Runs `entrant` until the compiler has settled, and returns how many calls make a sample. */
async function warmUp(entrant: Entrant, sampleSeconds: number): Promise<number> {
  const end = performance.now() + WARM_UP_SECONDS * 1000;
  for (let calls = 1; ;) {
    const start = performance.now();
    await sample(entrant, calls);
    if (performance.now() - start < (sampleSeconds * 1000) / 2) calls *= 2;
    else if (performance.now() >= end) return calls;
  }
}

async function summarise(entrant: Entrant, seconds: number[], result: unknown): Promise<Timing> {
  await entrant.check(result, entrant.input);
  const sorted = seconds.toSorted((a, b) => a - b);
  const quantile = (share: number): number => sorted[Math.round(share * (sorted.length - 1))];
  return {
    seconds: quantile(0.5),
    bestSeconds: sorted[0],
    spread: (quantile(0.75) - quantile(0.25)) / quantile(0.5),
    resultLength: (result as { length?: number } | undefined)?.length,
  };
}

/** Times warm calls for about `budgetSeconds`, then checks each entrant's last result. */
export async function race(
  entrants: Entrant[],
  budgetSeconds: number,
  sampleSeconds = SAMPLE_SECONDS,
): Promise<Timing[]> {
  const budget = Math.max(budgetSeconds, BUDGETED_SAMPLES * sampleSeconds);
  const lanes = [];
  for (const entrant of entrants) {
    const calls = await warmUp(entrant, sampleSeconds);
    lanes.push({ entrant, calls, seconds: [] as number[], spent: 0, result: undefined as unknown });
  }
  for (let round = 0; round < MAX_ROUNDS; round++) {
    for (const lane of lanes) {
      if (round >= MIN_ROUNDS && lane.spent > budget) continue;
      const start = performance.now();
      const { seconds, result } = await sample(lane.entrant, lane.calls);
      lane.spent += (performance.now() - start) / 1000;
      lane.seconds.push(seconds);
      lane.result = result;
    }
  }
  return Promise.all(lanes.map((lane) => summarise(lane.entrant, lane.seconds, lane.result)));
}

/** Times one cold call, for work that lasts minutes. */
export async function timeOnce(entrant: Entrant): Promise<Timing> {
  const { seconds, result } = await sample(entrant, 1);
  return summarise(entrant, [seconds], result);
}
