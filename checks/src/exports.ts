/** Every exported function by its path, such as `rle.zeroRuns.encode` or `bwt/steps.encodeSteps`. */
import { libraries } from './release/workspace.js';

export const entries = libraries.flatMap((library) => library.entries);
export const api: Record<string, unknown> = {};

function collect(path: string, value: unknown): void {
  if (typeof value === 'function') api[path] = value;
  else if (typeof value === 'object' && value !== null) {
    for (const [name, member] of Object.entries(value)) collect(`${path}.${name}`, member);
  }
}

for (const entry of entries) collect(entry.replace('@dopql/', ''), await import(entry));
