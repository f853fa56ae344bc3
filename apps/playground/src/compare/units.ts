import { formatNumber } from '../ui/format.js';

/** To two digits, which is all that a timing in a browser can promise. */
export function formatSpeed(speed: number): string {
  return formatNumber(Number(speed.toPrecision(2)), speed < 1 ? 2 : speed < 10 ? 1 : 0);
}

/** Charts end a little past the original size, or the formats that expand would flatten the rest. */
export const MAX_SHARE = 1.25;
