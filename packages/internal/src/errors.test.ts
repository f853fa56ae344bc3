import { runInNewContext } from 'node:vm';
import { expect, it } from 'vitest';
import { catchCodecError, importPlain } from '../testing/index.js';
import { allocateBytes, checkBytes, CodecError, outputLimit } from './index.js';

it("instanceof knows another package's copy of the class, and nothing else", async () => {
  const other = await importPlain(() => import('./errors.js'));
  class Special extends CodecError {}
  expect(other.CodecError).not.toBe(CodecError);
  expect(new other.CodecError('X', 'x') instanceof CodecError).toBe(true);
  expect(new Special('X', 'x') instanceof Special).toBe(true);
  expect(new CodecError('X', 'x') instanceof Special).toBe(false);
  expect([new Error(), null, 'x'].some((value) => value instanceof CodecError)).toBe(false);
});

it('bytes may come from another realm, but not as another type', () => {
  expect(() => checkBytes(runInNewContext('new Uint8Array(1)'))).not.toThrow();
  expect(catchCodecError(() => checkBytes(new Int8Array(1))).message).toBe(
    'the input must be a Uint8Array, not Int8Array',
  );
});

it.each([-1, 1.5, NaN, '9', null])('%j is no limit', (maxOutputLength) => {
  expect(catchCodecError(() => outputLimit({ maxOutputLength })).option).toBe('maxOutputLength');
});

it('an impossible allocation is a CodecError', () => {
  expect(catchCodecError(() => allocateBytes(2 ** 53)).code).toBe('OUT_OF_MEMORY');
});
