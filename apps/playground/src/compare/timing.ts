/** Times work for long enough that the figure means something. */

/** Below this many bytes, a call's time is its setting up more than its coding, however often run. */
export const MIN_TIMED_SIZE = 20_000;
/** A first call this long has outlasted its loading and compiling. */
const LONG_CALL_MILLISECONDS = 500;
/** Browsers round their clock to as much as a millisecond. */
const ROUND_MILLISECONDS = 20;
const ROUNDS = 3;

/** What a call of `work` takes, given that a cold one took `first`: its mean in the best round. */
export async function steadyMilliseconds(
  first: number,
  work: () => Promise<unknown>,
  now = (): number => performance.now(),
): Promise<number> {
  if (first >= LONG_CALL_MILLISECONDS) return first;
  let best = Infinity;
  for (let round = 0; round < ROUNDS; round++) {
    const start = now();
    let calls = 0;
    for (; now() - start < ROUND_MILLISECONDS; calls++) await work();
    best = Math.min(best, (now() - start) / calls);
  }
  return best;
}
