/** Decides which jobs are worth a kernel. */
import { isBigEndianHost } from '@dopql/internal';

/**
 * A job of less than `minWork` does not pay for copying the code into the kernel. Loading a kernel
 * takes about as long as `loadingWork` does in JavaScript, so that waits until the jobs add up to it.
 */
export function kernelGate(minWork: number, loadingWork: number): (work: number) => boolean {
  let total = 0;
  return (work) => work >= minWork && (total += work) >= loadingWork && !isBigEndianHost();
}
