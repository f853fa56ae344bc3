/** Values that last as long as the tab. What the browser will not store lasts until a reload. */
import { fromBase64, toBase64 } from './base64.js';

/** Browsers give a tab some five million characters, and the views share them. */
const MAX_LENGTH = 2 ** 20;
/** Other apps may share the origin. */
const PREFIX = 'dopql:';

const memory = new Map<string, unknown>();

function replacer(_: string, value: unknown): unknown {
  const isBytes = value instanceof Uint8Array;
  if ((isBytes || typeof value === 'string') && value.length > MAX_LENGTH) {
    throw new RangeError('too long to keep');
  }
  return isBytes ? { base64: toBase64(value) } : value;
}

function reviver(_: string, value: { base64?: string } | null): unknown {
  return typeof value?.base64 === 'string' ? fromBase64(value.base64) : value;
}

export function load(key: string): unknown {
  if (memory.has(key)) return memory.get(key);
  try {
    return JSON.parse(sessionStorage.getItem(PREFIX + key) ?? '', reviver);
  } catch {
    return undefined;
  }
}

/** Takes JSON with byte arrays in it, and returns whether it will outlast a reload. */
export function save(key: string, value: unknown): boolean {
  memory.set(key, value);
  try {
    // First, so that a failure cannot bring older work back.
    sessionStorage.removeItem(PREFIX + key);
    sessionStorage.setItem(PREFIX + key, JSON.stringify(value, replacer));
    return true;
  } catch {
    return false;
  }
}
