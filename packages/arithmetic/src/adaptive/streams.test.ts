import { cut, fromHex, proseBytes, sameBytes, throughStream } from '@dopql/internal/testing';
import { describe, expect, it } from 'vitest';
import { decodeStream, encode, encodeStream } from '../index.js';

describe('streams', () => {
  it.each([
    ['nothing', 0, [1]],
    ['a stored block', 5, [2]],
    ['a byte at a time', 500, [1]],
    ['empty chunks', 500, [0, 7]],
    ['exactly one block', 2 ** 20, [2 ** 20]],
    ['a chunk across two blocks', 2 ** 20 + 300, [3, 100_003]],
  ])('agree with the one-call forms on %s', async (_, length, sizes) => {
    const bytes = proseBytes(length);
    const coded = encode(bytes);
    expect(sameBytes(await throughStream(encodeStream(), cut(bytes, sizes)), coded)).toBe(true);
    expect(sameBytes(await throughStream(decodeStream(), cut(coded, sizes)), bytes)).toBe(true);
  });

  it('gives out a block before the input ends', async () => {
    const { readable, writable } = encodeStream();
    void writable.getWriter().write(new Uint8Array(2 ** 20));
    const { value } = await readable.getReader().read();
    expect(value.subarray(0, 4)).toEqual(fromHex('01 80 80 40'));
  });

  it.each([
    ['no input', '', 'TRUNCATED', 0],
    ['a cut in a header', '01 80', 'TRUNCATED', 2],
    ['a cut in a block', '01 02 02 61', 'TRUNCATED', 4],
    ['trailing bytes', '01 01 01 61 00', 'TRAILING_DATA', 4],
    ['another version', '02 00', 'UNSUPPORTED_VERSION', 0],
    ['a size above the length', '01 01 02', 'INVALID_DATA', 2],
    ['a block with no code', '01 09 00', 'INVALID_DATA', 3],
    ['a damaged block', '01 09 06 01 02 03 04 05 06', 'INVALID_DATA', 3],
  ])('refuse %s', async (_, hex, code, offset) => {
    for (const size of [1, 99]) {
      const decoding = throughStream(decodeStream(), cut(fromHex(hex), [size]));
      await expect(decoding).rejects.toMatchObject({ code, offset });
    }
  });

  it.each([encodeStream, decodeStream])('refuse a plain array', async (open) => {
    await expect(throughStream(open(), [[97]])).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' });
  });
});
