import { formatNumber } from '../ui/format.js';

/** Browsers round their clock to about this. */
const CLOCK_MILLISECONDS = 0.1;

export function megabytesPerSecond(size: number, milliseconds: number): number {
  return size / 1000 / Math.max(milliseconds, CLOCK_MILLISECONDS);
}

export function formatSpeed(speed: number): string {
  return formatNumber(speed, speed < 1 ? 2 : speed < 10 ? 1 : 0);
}

/** Charts end a little past the original size, or the formats that expand would flatten the rest. */
export const MAX_SHARE = 1.25;
