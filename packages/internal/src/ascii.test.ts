import { afterEach, describe, expect, it, vi } from 'vitest';
import { asciiToString, decodeBase64 } from './index.js';

afterEach(() => vi.unstubAllGlobals());

describe.each([
  ['with', Buffer],
  ['without', undefined],
])("%s Node's Buffer", (_, buffer) => {
  function run(action) {
    vi.stubGlobal('Buffer', buffer);
    const result = action();
    vi.unstubAllGlobals();
    return result;
  }

  it.each([0, 3, 2 ** 20])('reads a view of %i bytes, and nothing around it', (length) => {
    const bytes = new TextEncoder().encode(`<${'a'.repeat(length)}>`);
    expect(run(() => asciiToString(bytes.subarray(1, -1))) === 'a'.repeat(length)).toBe(true);
  });

  it('decodes Base64', () => {
    expect([...run(() => decodeBase64('AP+AfQ=='))]).toEqual([0, 255, 128, 125]);
  });
});
