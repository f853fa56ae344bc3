/** Runs before each test file. Files share a process, so this also undoes what the last one did. */
import fc from 'fast-check';
import { expect, vi } from 'vitest';

vi.useRealTimers().unstubAllGlobals().unstubAllEnvs().resetModules();
fc.configureGlobal({ seed: 164 });

const bytesOf = (view) => Buffer.from(view.buffer, view.byteOffset, view.byteLength);

/**
 * `toEqual` takes microseconds for each element of a typed array. This accepts arrays of one class
 * with the same bytes at once, and leaves every other verdict to `toEqual`.
 */
function haveSameBytes(a, b) {
  if (!ArrayBuffer.isView(a) || !a.length || a.constructor !== b?.constructor) return undefined;
  return (a.length === b.length && bytesOf(a).equals(bytesOf(b))) || undefined;
}

// Testers last as long as the process.
const ADDED = Symbol.for('dopql.haveSameBytes');
if (!globalThis[ADDED]) expect.addEqualityTesters([(globalThis[ADDED] = haveSameBytes)]);
