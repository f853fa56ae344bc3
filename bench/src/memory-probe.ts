/** The child process of memory.ts: prints how far one call raises the resident set. */
import { readFileSync, writeFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { deserialize } from 'node:v8';
import type { Input } from './case.js';
import { loadSuite } from './suites.js';

function statusBytes(field: string): number {
  const status = readFileSync('/proc/self/status', 'utf8');
  return Number(new RegExp(`${field}:\\s*(\\d+)`).exec(status)?.[1]) * 1024;
}

const [suite, caseName, inputPath] = process.argv.slice(2);
const chosen = (await loadSuite(suite)).find(({ name }) => name === caseName);
if (!chosen) throw new Error(`no case named ${caseName}`);
const input = deserialize(readFileSync(inputPath)) as Input;

// Garbage from loading must be gone first, or its release would hide the call's own growth.
for (let pass = 0; pass < 2; pass++) {
  globalThis.gc?.();
  await setTimeout(30);
}
const RESET_PEAK = '5';
writeFileSync('/proc/self/clear_refs', RESET_PEAK);
const before = statusBytes('RssAnon') + statusBytes('RssShmem');
await chosen.run(input);
// Mapped files are Node's own machine code, some 5 MB more of it once WebAssembly has compiled.
const peak = statusBytes('VmHWM') - statusBytes('RssFile');
console.log(Math.max(0, peak - before) + input.length);
