import {
  catchCodecError,
  cut,
  fromUtf8,
  randomBytes,
  sameBytes,
  throughStream,
  utf8,
} from '@dopql/internal/testing';
import { describe, expect, it } from 'vitest';
import { variants } from './base85.model.js';
import { ascii85, z85 } from './index.js';

const rfc1924 = variants[0].codec;
const allowTruncated = true;

describe('allowTruncated', () => {
  it.each([
    ['half of ~>', ascii85, '5sdq,~', 'ABCD'],
    ['a short group and half of ~>', ascii85, '5sdq,5l~', 'ABCDA'],
    ['a frame that never closes', ascii85, '<~5sdq,5l', 'ABCDA'],
    ['a lone digit in Ascii85', ascii85, '5sdq,5', 'ABCD'],
    ['a lone digit in RFC 1924', rfc1924, 'NM&qnZ', 'Hell'],
    ['a short group in Z85', z85, 'nm=QNzY<', 'Hell'],
  ])('is named by the error for %s, and lifts it', async (_, codec, text, data) => {
    const error = { code: 'TRUNCATED', option: 'allowTruncated' };
    expect(catchCodecError(() => codec.decode(text))).toMatchObject(error);
    await expect(throughStream(codec.decodeStream(), [text])).rejects.toMatchObject(error);
    expect(fromUtf8(codec.decode(text, { allowTruncated }))).toBe(data);
    const stream = codec.decodeStream({ allowTruncated });
    expect(fromUtf8(await throughStream(stream, cut(text, [1])))).toBe(data);
  });

  it.each([
    ['a lone digit before ~>', '5sdq,5~>', 'TRUNCATED'],
    ['a lone digit before ~', '5sdq,5~', 'TRUNCATED'],
    ['digits that start no group', '5sdq,uu', 'GROUP_OVERFLOW'],
  ])('does not forgive %s', (_, text, code) => {
    const error = catchCodecError(() => ascii85.decode(text, { allowTruncated }));
    expect(error).toMatchObject({ code, option: undefined });
  });

  it.each(variants)('gives every whole group of every cut of $name', ({ codec }) => {
    const bytes = randomBytes(120).fill(0xff, 20, 28);
    const text = codec.encode(bytes);
    for (let length = 0; length <= text.length; length++) {
      const whole = Math.floor(length / 5) * 4;
      const data = codec.decode(text.slice(0, length), { allowTruncated });
      expect(data.subarray(0, whole)).toEqual(bytes.subarray(0, whole));
    }
  });
});

describe('ascii85.decodePrefix', () => {
  it.each([
    ['an inline image', '5sdq,~>\nEI', 'ABCD', 7],
    ['nothing after', '5sdq,~>', 'ABCD', 7],
    ['a frame, then another', ' <~5l~><~5l~>', 'A', 7],
    [
      'a long text with a long rest',
      `${'5sdq,'.repeat(9000)}~\n>${'é'.repeat(200)}`,
      'ABCD'.repeat(9000),
      45_003,
    ],
  ])('%s', (_, text, data, bytesRead) => {
    for (const input of [text, utf8(text)]) {
      const prefix = ascii85.decodePrefix(input);
      expect(sameBytes(prefix.data, utf8(data))).toBe(true);
      expect(prefix.bytesRead).toBe(bytesRead);
    }
  });

  it('needs ~> or allowTruncated, and heeds maxOutputLength', () => {
    expect(catchCodecError(() => ascii85.decodePrefix('5sdq,'))).toMatchObject({
      code: 'TRUNCATED',
      offset: 5,
      option: 'allowTruncated',
    });
    expect(ascii85.decodePrefix('5sdq,', { allowTruncated })).toEqual({
      data: utf8('ABCD'),
      bytesRead: 5,
    });
    expect(catchCodecError(() => ascii85.decodePrefix('z~>', { maxOutputLength: 3 })).code).toBe(
      'OUTPUT_LIMIT',
    );
  });
});

describe.each(variants)('the streams of $name', ({ codec }) => {
  const bytes = randomBytes(400);
  it.each([
    ['encodeStream', bytes, 500],
    ['decodeStream', codec.encode(bytes), 400],
  ])('%s heeds maxOutputLength and signal', async (name, input, length) => {
    const run = (options) => throughStream(codec[name](options), [input]);
    expect(await run({ maxOutputLength: length })).toHaveLength(length);
    await expect(run({ maxOutputLength: length - 1 })).rejects.toMatchObject({
      code: 'OUTPUT_LIMIT',
    });
    await expect(run({ signal: AbortSignal.abort('stop') })).rejects.toBe('stop');
  });
});
