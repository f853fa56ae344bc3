import { catchCodecError, cut, fromHex, fromUtf8, throughStream } from '@dopql/internal/testing';
import { expect, it } from 'vitest';
import { decode, decodeStream } from '../index.js';

// This table is 96 zeros, then the lengths 0, 1 and 1: `a` is 0 and `b` is 1.
const TABLE = '5f 10 01';

it.each([
  ['nothing', '01 01', ''],
  ['a stored block, then a run', '01 10 68 69 1b 21', 'hi!!!'],
  ['one stream', `01 35 04 ${TABLE} 16`, 'abbaba'],
  ['four streams', `01 77 0d ${TABLE} 0100 0100 0100 00 07 01 10`, 'aaabbbbaaaaaab'],
])('reads %s', async (_, hex, text) => {
  expect(fromUtf8(decode(fromHex(hex)))).toBe(text);
  expect(fromUtf8(await throughStream(decodeStream(), cut(fromHex(hex), [1])))).toBe(text);
});

it.each([
  ['no last block', '01 08 61', 'TRUNCATED', 3],
  ['an empty block that is not last', '01 00 01', 'INVALID_DATA', 1],
  ['a block of 131,073 bytes', '01 8b 80 40 61', 'INVALID_DATA', 1],
  ['an endless header', '01 80 80 80 80', 'INVALID_DATA', 1],
  ['a body longer than its contents', `01 1d 04 ${TABLE} 00`, 'INVALID_DATA', 1],
  ['over-subscribed lengths', '01 35 03 12 01 00', 'INVALID_CODE_LENGTHS', 1],
  ['under-subscribed lengths', '01 35 03 21 ff 00', 'INVALID_CODE_LENGTHS', 1],
  ['a table with a spare token', '01 35 04 5f 10 11 16', 'INVALID_CODE_LENGTHS', 1],
  ['padding that is not zero', `01 08 61 35 04 ${TABLE} 56`, 'INVALID_DATA', 3],
  ['a stream that is too short', `01 4d 04 ${TABLE} 16`, 'INVALID_DATA', 1],
  ['a stream that is too long', `01 35 05 ${TABLE} 16 00`, 'INVALID_DATA', 1],
  ['a stream outside its block', `01 77 0d ${TABLE} ffff 0100 0100 00 07 01 10`, 'INVALID_DATA', 1],
])('refuses %s', async (_, hex, code, offset) => {
  expect(catchCodecError(() => decode(fromHex(hex)))).toMatchObject({ code, offset });
  await expect(throughStream(decodeStream(), cut(fromHex(hex), [1]))).rejects.toMatchObject({
    code,
    offset,
  });
});

it('refuses a bomb before it takes memory', () => {
  const bomb = fromHex('01' + '82 80 40 61'.repeat(100_000) + '01');
  expect(catchCodecError(() => decode(bomb)).code).toBe('OUTPUT_LIMIT');
});
