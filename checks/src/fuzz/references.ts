/** The comparisons with reference tools: what each file of references/ exports as `COMPARISONS`. */
import { readdirSync } from 'node:fs';
import { compared, type Comparison } from './compared.js';
import type { Target } from './targets.js';

const folder = new URL('references/', import.meta.url);

export const REFERENCES: Record<string, Target> = {};

for (const file of readdirSync(folder)) {
  const { COMPARISONS = {} } = (await import(new URL(file, folder).href)) as {
    COMPARISONS?: Record<string, Comparison>;
  };
  for (const [name, comparison] of Object.entries(COMPARISONS)) {
    REFERENCES[name] = compared(comparison);
  }
}
