import { encode as toBzip2, decodeStream } from '@dopql/bzip2';
import { collect } from '@dopql/catalog/chunks';
import { gzip } from '@dopql/deflate';
import { proseBytes, sameBytes } from '@dopql/internal/testing';
import { unixCompress } from '@dopql/lz';
import { describe, expect, it } from 'vitest';
import { copiesOtherData, decoderFor } from './gzip-data.js';
import { decodeMembers } from './members.js';

const GZIP = { name: 'gzip', decoderFor, copiesOtherData, allowsPadding: true };
const BZIP2 = {
  copiesOtherData: () => true,
  decoderFor: (head) => (head[0] === 0x42 ? { open: decodeStream } : undefined),
};
const CAT = { action: 'decompress', force: true, toStdout: true };
const [ALPHA, BETA] = [Buffer.from('alpha'), Buffer.from('beta')];
const MEMBER = gzip.encode(ALPHA);

function decode(tool, parts, chunkLength, settings = { action: 'decompress' }) {
  const file = Buffer.concat(parts);
  async function* chunks() {
    for (let at = 0; at < file.length; at += chunkLength) yield file.subarray(at, at + chunkLength);
  }
  const warn = (problem) => expect.fail(problem);
  return collect(decodeMembers(tool, chunks(), { file: 'f', settings, warn, outcome: {} }));
}

it.each([
  ['a .Z member', GZIP, [MEMBER, MEMBER, unixCompress.encode(BETA)], undefined, 'alphaalphabeta'],
  ['text after gzip', GZIP, [MEMBER, BETA], CAT, 'alphabeta'],
  ['one byte after gzip', GZIP, [MEMBER, Buffer.from('x')], CAT, 'alphax'],
  ['text after bzip2', BZIP2, [toBzip2(ALPHA), BETA, BETA, BETA], CAT, 'alphabetabetabeta'],
])('gives %s, wherever the chunks are cut', async (_, tool, parts, settings, expected) => {
  for (let length = 1; length < 64; length++) {
    expect(String(Buffer.from(await decode(tool, parts, length, settings)))).toBe(expected);
  }
});

it.each([
  ['gzip', GZIP, gzip.encode],
  ['bzip2', BZIP2, (text) => toBzip2(text, { level: 1 })],
])('gives a long text after a long %s member', async (_, tool, encode) => {
  const text = proseBytes(450_000);
  const output = await decode(tool, [encode(text), BETA, text], 5000, CAT);
  expect(sameBytes(output, Buffer.concat([text, BETA, text]))).toBe(true);
});

describe.each([undefined, CAT])('with the settings %j', (settings) => {
  it.each([
    ['1f1e', 'pack'],
    ['1f9e', 'gzip 0.5'],
    ['1fa0', 'LZH'],
  ])('refuses %s, first or later, as %s', async (magic, format) => {
    const data = Buffer.from(`${magic}0000`, 'hex');
    await expect(decode(GZIP, [data], 1, settings)).rejects.toThrow(`f is in the ${format} format`);
    await expect(decode(GZIP, [MEMBER, data], 1, settings)).rejects.toThrow(
      `at offset ${MEMBER.length} in the ${format} format`,
    );
  });

  it('refuses a zip archive', async () => {
    await expect(decode(GZIP, [Buffer.from('PK\x03\x04')], 1, settings)).rejects.toThrow('unzip');
  });
});

it('says which member an offset counts from', async () => {
  const damaged = Buffer.from('1f9d90ffffff', 'hex');
  await expect(decode(GZIP, [MEMBER, damaged], 99)).rejects.toThrow(
    `, in the member that starts at offset ${MEMBER.length}`,
  );
});
