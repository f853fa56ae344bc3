import {
  catchCodecError,
  cut,
  fromHex,
  randomBytes,
  sameBytes,
  throughStream,
  utf8,
} from '@dopql/internal/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fit, naiveDecode, naiveEncode, variants } from './base85.model.js';
import { ascii85, CodecError, decode, z85 } from './index.js';

const rfc1924 = variants[0].codec;

/** The bytes as a plain array, or the code and offset of the error. */
async function outcome(run) {
  try {
    return [...(await run())];
  } catch (error) {
    if (!(error instanceof CodecError)) throw error;
    return { code: error.code, offset: error.offset };
  }
}

const streamed = (codec, text, sizes) =>
  outcome(() => throughStream(codec.decodeStream(), cut(text, sizes)));

describe('worked values', () => {
  it.each([
    ['RFC 1924', rfc1924, 'NM&qnZy<MXa%^NF', utf8('Hello world!')],
    ['nothing', rfc1924, '', []],
    ['whitespace anywhere', rfc1924, ' N\tM&qn\r\nZy<MX\va%^N\fF\n', utf8('Hello world!')],
    ['a byte-order mark', rfc1924, '\ufeffNM&qn', utf8('Hell')],
    ['the largest group', rfc1924, '|NsC0', fromHex('ffffffff')],
    ['z, then a short group', ascii85, 'z!!', new Uint8Array(5)],
    ['a line break within ~>', ascii85, '@:E_W~\n>', utf8('abcd')],
    ['a frame', ascii85, '\ufeff <~@:E_W~>\n', utf8('abcd')],
    ['a line break within <~', ascii85, '<\n~@:E^~>', utf8('abc')],
    ['NUL within a group', ascii85, '5s\0dq,~>', utf8('ABCD')],
    ['NUL after the end', ascii85, '5sdq,~>\0', utf8('ABCD')],
    ['an empty frame', ascii85, '<~~>', []],
    ['< as the first digit', ascii85, '<+ohc', utf8('The ')],
    ['the Z85 specification', z85, 'HelloWorld', fromHex('86 4f d2 6f b5 59 f7 5b')],
    ['no shortcut in Z85', z85, '0000z', fromHex('00 00 00 23')],
  ])('%s', async (_, codec, text, bytes) => {
    for (const input of [text, utf8(text), text + ' '.repeat(100)]) {
      expect([...codec.decode(input)]).toEqual([...bytes]);
      expect(await streamed(codec, input, [1])).toEqual([...bytes]);
    }
  });
});

describe('errors', () => {
  const groups = '!!!!!'.repeat(20);

  it.each([
    ['a character outside the alphabet', rfc1924, 'NM& "n', 'INVALID_DIGIT', 4],
    ['a character outside ASCII', rfc1924, `${groups}N\u0141`, 'INVALID_DIGIT', 101],
    ['a byte-order mark after the start', rfc1924, ' \ufeffNM', 'INVALID_DIGIT', 1],
    ['a character that starts like the mark', rfc1924, '\ufefeNM', 'INVALID_DIGIT', 0],
    ['NUL outside Ascii85', rfc1924, 'NM\0&qn', 'INVALID_DIGIT', 2],
    ['2^32', rfc1924, '00000 |NsC1', 'GROUP_OVERFLOW', 6],
    ['2^32 among many groups', rfc1924, `${groups}|NsC1${groups}`, 'GROUP_OVERFLOW', 100],
    ['a short group that overflows', rfc1924, '~~', 'GROUP_OVERFLOW', 0],
    ['a lone last digit', rfc1924, 'NM&qn\nZ\n', 'TRUNCATED', 6],
    ['z within a group', ascii85, `${groups}!z!!!`, 'INVALID_DIGIT', 101],
    ['a frame that never closes', ascii85, '<~@:E_W', 'TRUNCATED', 7],
    ['half of ~>', ascii85, '@:E_W~', 'TRUNCATED', 6],
    ['~ without >', ascii85, '@:E_W~!', 'INVALID_DIGIT', 6],
    ['a second <~', ascii85, '<~<~!!', 'INVALID_DIGIT', 4],
    ['<~ after data', ascii85, `${groups}<~!!~>`, 'INVALID_DIGIT', 102],
    ['a lone digit before ~>', ascii85, '<~@:E_W!~>', 'TRUNCATED', 7],
    ['text after the frame', ascii85, `<~z~> ${groups}`, 'TRAILING_DATA', 6],
    ['a short group in Z85', z85, 'HelloWor', 'TRUNCATED', 5],
    ['a frame in Z85', z85, '<~Hello~>', 'INVALID_DIGIT', 1],
  ])('%s', async (_, codec, text, code, offset) => {
    for (const input of [text, utf8(text)]) {
      expect(await outcome(() => codec.decode(input))).toEqual({ code, offset });
      expect(await streamed(codec, input, [1])).toEqual({ code, offset });
    }
  });

  it.each([
    ['a number', () => decode(85), 'INVALID_ARGUMENT'],
    ['a plain array', () => decode([48, 48]), 'INVALID_ARGUMENT'],
    ['null options', () => decode('', null), 'INVALID_ARGUMENT'],
    ['half a byte-order mark', () => decode(fromHex('ef bb')), 'INVALID_DIGIT'],
  ])('%s', (_, run, code) => expect(catchCodecError(run).code).toBe(code));

  it('names a control character by its number', () => {
    expect(catchCodecError(() => decode('00\x1b')).message).toBe(
      'U+001B at offset 2 is not a digit of Base85',
    );
  });

  it.each([3, 30_000])('holds %i z to maxOutputLength', (count) => {
    const run = (maxOutputLength) => ascii85.decode('z'.repeat(count), { maxOutputLength });
    expect(sameBytes(run(4 * count), new Uint8Array(4 * count))).toBe(true);
    expect(catchCodecError(() => run(4 * count - 1)).code).toBe('OUTPUT_LIMIT');
  });
});

describe.each(variants)('$name', (variant) => {
  const { codec, name } = variant;
  const long = fit(variant, randomBytes(70_002).fill(0, 900, 1500));
  const longText = codec.encode(long, { wrap: 61 });

  it('agrees with the model on damaged text, however it is cut', async () => {
    const edit = fc.tuple(
      fc.nat(),
      fc.constantFrom(' ', '\r\n', 'z', 'u', '|', '#', '"', '\0', 'é', '😀'),
    );
    const edits = fc.array(edit, { maxLength: 3 });
    const sizes = fc.array(fc.integer({ min: 1, max: 300 }), { minLength: 1 });
    await fc.assert(
      fc.asyncProperty(fc.nat(400), edits, sizes, async (length, edits, sizes) => {
        let text = naiveEncode(variant, fit(variant, long.subarray(1450, 1450 + length)));
        for (const [at, insert] of edits) {
          text =
            text.slice(0, at % (text.length + 1)) + insert + text.slice(at % (text.length + 1));
        }
        const expected = naiveDecode(variant, text);
        expect(await outcome(() => codec.decode(text))).toEqual(expected);
        expect(await outcome(() => codec.decode(utf8(text)))).toEqual(expected);
        expect(await streamed(codec, text, sizes)).toEqual(expected);
      }),
    );
  });

  it('judges every byte value within a long text', async () => {
    const zeros = variant.alphabet[0].repeat(59);
    for (let code = 0; code < 256; code++) {
      const text = zeros + String.fromCharCode(code) + zeros + variant.alphabet[0];
      if (name === 'Ascii85' && text.includes('~')) continue;
      const bytes = Uint8Array.from(text, (character) => character.charCodeAt(0));
      expect(await outcome(() => codec.decode(bytes))).toEqual(naiveDecode(variant, text));
    }
  });

  it('reads across windows, into an array with a buffer of its own size', async () => {
    for (const text of [
      longText,
      longText.replaceAll('\n', ''),
      longText.replaceAll('\n', '\r\n  '),
    ]) {
      const bytes = codec.decode(text);
      expect(sameBytes(bytes, long)).toBe(true);
      expect(bytes.buffer.byteLength).toBe(long.length);
      expect(sameBytes(await throughStream(codec.decodeStream(), [utf8(text)]), long)).toBe(true);
    }
  });

  it('finds an error on either side of the end of a window', async () => {
    for (let offset = 20_476; offset < 20_484; offset++) {
      const text = `${longText.slice(0, offset)}😀${longText.slice(offset)}`;
      expect(await outcome(() => codec.decode(text))).toEqual({ code: 'INVALID_DIGIT', offset });
    }
  });
});
