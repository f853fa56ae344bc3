/** Finds the suites: one file a package, in `suites/`. */
import { readdirSync } from 'node:fs';
import type { Case } from './case.js';

const FOLDER = new URL('suites/', import.meta.url);

export function suiteNames(): string[] {
  return readdirSync(FOLDER)
    .filter((file) => file.endsWith('.ts'))
    .map((file) => file.slice(0, -'.ts'.length));
}

export async function loadSuite(name: string): Promise<Case[]> {
  return ((await import(new URL(`${name}.ts`, FOLDER).href)) as { cases: Case[] }).cases;
}
