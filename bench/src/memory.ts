/** Measures the peak memory of one cold call, in a process of its own. Linux only. */
import { execFileSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { serialize } from 'node:v8';
import type { Input } from './case.js';
import { scratchPath } from './native.js';

const PROBE = fileURLToPath(new URL('memory-probe.ts', import.meta.url));

/** Bytes above the runtime's own, the input included. */
export function peakMemory(suite: string, caseName: string, input: Input): number | undefined {
  if (!existsSync('/proc/self/clear_refs')) return undefined;
  const path = scratchPath('probe-input');
  // A copy, since serialising a view could bring along a larger buffer.
  writeFileSync(path, serialize(typeof input === 'string' ? input : new Uint8Array(input)));
  const args = [...process.execArgv, '--expose-gc', PROBE, suite, caseName, path];
  return Number(execFileSync(process.execPath, args, { encoding: 'utf8' }));
}
