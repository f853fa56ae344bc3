/** Times contenders in turns, so that a change in the machine's load falls on all alike. */
import { isDeepStrictEqual } from 'node:util';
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

/** One entrant's calls. Each result is checked while the clock stands still. */
class Lane {
  readonly seconds: number[] = [];
  /** How many calls make a sample. */
  calls = 1;
  spent = 0;
  resultLength: number | undefined;
  /** A copy of the last result that passed the check, which may be slow. An equal result passes too. */
  private checked: { result: unknown } | undefined;

  constructor(private readonly entrant: Entrant) {}

  /** The mean seconds of `calls` calls, and the milliseconds that they took in all. */
  async sample(): Promise<[seconds: number, elapsed: number]> {
    const { run, input } = this.entrant;
    let [seconds, elapsed] = [0, 0];
    for (let call = 0; call < this.calls; call++) {
      const start = performance.now();
      let result = run(input);
      if (result instanceof Promise) result = await result;
      const took = performance.now() - start;
      elapsed += took;
      seconds += result instanceof SelfTimed ? result.seconds : took / 1000;
      if (result instanceof SelfTimed) result = result.result;
      if (!this.checked || !isDeepStrictEqual(result, this.checked.result))
        await this.check(result);
    }
    return [seconds / this.calls, elapsed];
  }

  /** Runs until the compiler has settled, and finds how many calls make a sample. */
  async warmUp(sampleSeconds: number): Promise<void> {
    for (let spent = 0; ;) {
      const [, elapsed] = await this.sample();
      spent += elapsed;
      if (elapsed < (sampleSeconds * 1000) / 2) this.calls *= 2;
      else if (spent >= WARM_UP_SECONDS * 1000) return;
    }
  }

  private async check(result: unknown): Promise<void> {
    await this.entrant.check(result, this.entrant.input);
    this.resultLength = (result as { length?: number } | undefined)?.length;
    this.checked = { result: copyOf(result) };
  }
}

/** A contender may reuse its buffers. Anything but arrays and plain objects is kept as it is. */
function copyOf(value: unknown): unknown {
  if (Buffer.isBuffer(value)) return Buffer.from(value);
  if (ArrayBuffer.isView(value)) return (value as Uint8Array).slice();
  if (Array.isArray(value)) return value.map(copyOf);
  if (value?.constructor !== Object) return value;
  return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, copyOf(field)]));
}

function summarise({ seconds, resultLength }: Lane): Timing {
  const sorted = seconds.toSorted((a, b) => a - b);
  const quantile = (share: number): number => sorted[Math.round(share * (sorted.length - 1))];
  return {
    seconds: quantile(0.5),
    bestSeconds: sorted[0],
    spread: (quantile(0.75) - quantile(0.25)) / quantile(0.5),
    resultLength,
  };
}

/** Times warm calls for about `budgetSeconds`. */
export async function race(
  entrants: Entrant[],
  budgetSeconds: number,
  sampleSeconds = SAMPLE_SECONDS,
): Promise<Timing[]> {
  const budget = Math.max(budgetSeconds, BUDGETED_SAMPLES * sampleSeconds);
  const lanes = entrants.map((entrant) => new Lane(entrant));
  for (const lane of lanes) await lane.warmUp(sampleSeconds);
  for (let round = 0; round < MAX_ROUNDS; round++) {
    for (const lane of lanes) {
      if (round >= MIN_ROUNDS && lane.spent > budget) continue;
      const [seconds, elapsed] = await lane.sample();
      lane.spent += elapsed / 1000;
      lane.seconds.push(seconds);
    }
  }
  return lanes.map(summarise);
}

/** Times one cold call, for work that lasts minutes. */
export async function timeOnce(entrant: Entrant): Promise<Timing> {
  const lane = new Lane(entrant);
  lane.seconds.push((await lane.sample())[0]);
  return summarise(lane);
}

/** The longest time, in seconds, for which one call keeps the event loop from running. */
export async function longestStall({ run, input, check }: Entrant): Promise<number> {
  let [last, longest] = [performance.now(), 0];
  function tick(): void {
    longest = Math.max(longest, performance.now() - last);
    last = performance.now();
  }
  const timer = setInterval(tick, 1);
  const result = await run(input);
  clearInterval(timer);
  tick();
  await check(result, input);
  return longest / 1000;
}
