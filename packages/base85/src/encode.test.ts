import {
  catchCodecError,
  corpusNames,
  cut,
  fromHex,
  fromUtf8,
  hasTool,
  importPlain,
  randomBytes,
  readCorpus,
  runTool,
  sameBytes,
  testData,
  throughStream,
  utf8,
} from '@dopql/internal/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fit, naiveEncode, naiveWrap, variants } from './base85.model.js';
import { ascii85, encode, z85 } from './index.js';

/** Random bytes with stretches of zeros, over several of the kernel's windows. */
const long = randomBytes(100_003).fill(0, 5000, 5300).fill(0, 32_701, 32_810).fill(0, 100_000);
const someBytes = fc
  .array(fc.oneof(fc.constant([0, 0, 0, 0]), fc.array(fc.nat(255), { maxLength: 80, size: 'max' })))
  .map((parts) => Uint8Array.from(parts.flat()));

describe('worked values', () => {
  it.each([
    ['RFC 1924', () => encode(utf8('Hello world!')), 'NM&qnZy<MXa%^NF'],
    ['nothing', () => encode(utf8('')), ''],
    ['nothing, wrapped', () => encode(utf8(''), { wrap: 3 }), ''],
    ['the largest group', () => encode(fromHex('ffffffff')), '|NsC0'],
    ['Ascii85', () => ascii85.encode(utf8('abcd')), '@:E_W'],
    ['z for whole groups only', () => ascii85.encode(new Uint8Array(5)), 'z!!'],
    ['a frame', () => ascii85.encode(utf8('abcd'), { frame: true }), '<~@:E_W~>'],
    ["PDF's frame", () => ascii85.encode(utf8('ABCD'), { frame: 'end' }), '5sdq,~>'],
    [
      '~> is never split',
      () => ascii85.encode(utf8('ABCD'), { frame: 'end', wrap: 6 }),
      '5sdq,\n~>',
    ],
    ['padded RFC 1924', () => encode(utf8('A'), { pad: true }), 'K>z>%'],
    ['padded Ascii85', () => ascii85.encode(utf8('A'), { pad: true }), '5l^lb'],
    ['z for a padded group', () => ascii85.encode(new Uint8Array(5), { pad: true }), 'zz'],
    ['an empty frame', () => ascii85.encode(utf8(''), { frame: true }), '<~~>'],
    [
      'a frame is never split',
      () => ascii85.encode(utf8('abcd'), { frame: true, wrap: 8 }),
      '<~@:E_W\n~>',
    ],
    ['the Z85 specification', () => z85.encode(fromHex('86 4f d2 6f b5 59 f7 5b')), 'HelloWorld'],
    ['no shortcut in Z85', () => z85.encode(new Uint8Array(4)), '00000'],
    ['padded Z85', () => z85.encode(fromHex('00 00 00 23 00'), { pad: true }), '0000z00000'],
    [
      'no break after a full last line',
      () => encode(new Uint8Array(8), { wrap: 5 }),
      '00000\n00000',
    ],
  ])('%s', (_, run, text) => expect(run()).toBe(text));
});

describe.each(variants)('$name', (variant) => {
  const { codec } = variant;

  it('agrees with the model, on views too', () => {
    fc.assert(
      fc.property(someBytes, fc.nat(3), fc.nat(90), (whole, skip, wrap) => {
        const bytes = fit(variant, whole.subarray(skip));
        const text = naiveEncode(variant, bytes);
        expect(codec.encode(bytes)).toBe(text);
        expect(codec.encode(bytes, { wrap })).toBe(wrap ? naiveWrap(text, wrap) : text);
        const padded = Uint8Array.of(...whole, ...Array(-whole.length & 3).fill(0));
        expect(codec.encode(whole, { pad: true })).toBe(naiveEncode(variant, padded));
      }),
    );
  });

  it('carries lines across windows', () => {
    const bytes = fit(variant, long);
    const text = naiveEncode(variant, bytes);
    expect(codec.encode(bytes) === text).toBe(true);
    for (const wrap of [1, 64, 76, 50_000, 2 ** 31 - 1]) {
      expect(codec.encode(bytes, { wrap }) === naiveWrap(text, wrap)).toBe(true);
    }
  });

  it('streams the same text however the input is cut', async () => {
    const options = { frame: true, pad: true, wrap: 19 };
    for (const [bytes, sizes] of [
      [long.subarray(0, 0), [1]],
      [long.subarray(4950, 5061), [1]],
      [long.subarray(4900, 5502), [3, 0, 70, 2]],
      [long, [1, 70_000]],
    ]) {
      const streamed = await throughStream(codec.encodeStream(options), cut(bytes, sizes));
      expect(fromUtf8(streamed) === codec.encode(bytes, options)).toBe(true);
    }
  });

  it.skipIf(!testData)('round-trips the corpus', () => {
    for (const name of corpusNames()) {
      const bytes = fit(variant, readCorpus(name));
      expect(sameBytes(codec.decode(codec.encode(bytes, { wrap: 76 })), bytes)).toBe(true);
    }
  });
});

it('divides exactly on both sides of each digit boundary', () => {
  const values = [2 ** 31 - 1, 2 ** 31, 2 ** 32 - 1];
  for (let pair = 0; pair < 85 ** 2; pair++) values.push(pair * 85 ** 2 + pair);
  for (let at = 85 ** 3; at < 2 ** 32; at += 85 ** 3) values.push(at - 1, at, at + 3612, at + 3613);
  const view = new DataView(new ArrayBuffer(values.length * 4));
  values.forEach((value, i) => view.setUint32(i * 4, value));
  const bytes = new Uint8Array(view.buffer);
  expect(encode(bytes) === naiveEncode(variants[0], bytes)).toBe(true);
});

it('gives the same text and bytes without WebAssembly', async () => {
  const plain = await importPlain(() => import('./index.js'));
  const text = ascii85.encode(long, { wrap: 70 });
  expect(plain.ascii85.encode(long, { wrap: 70 }) === text).toBe(true);
  expect(sameBytes(plain.ascii85.decode(text), ascii85.decode(text))).toBe(true);
});

it.skipIf(!hasTool('python3'))("writes and reads what Python's base64 module writes", () => {
  const bytes = long.subarray(0, 6003);
  const script = `import base64, json, sys
data = sys.stdin.buffer.read()
texts = [base64.b85encode(data), base64.a85encode(data)]
texts += [base64.a85encode(data, adobe=True, wrapcol=width) for width in (1, 2, 3, 76)]
print(json.dumps([text.decode() for text in texts]))`;
  const [rfc1924, ...adobe] = JSON.parse(fromUtf8(runTool('python3', ['-c', script], bytes)));
  expect(encode(bytes) === rfc1924).toBe(true);
  expect(sameBytes(variants[0].codec.decode(rfc1924), bytes)).toBe(true);
  [{}, ...[1, 2, 3, 76].map((wrap) => ({ wrap, frame: true }))].forEach((options, i) => {
    expect(ascii85.encode(bytes, options) === adobe[i]).toBe(true);
    expect(sameBytes(ascii85.decode(adobe[i]), bytes)).toBe(true);
  });
});

describe('refusals', () => {
  it.each([
    ['a plain array', () => encode([1]), 'INVALID_ARGUMENT'],
    ['null options', () => encode(long, null), 'INVALID_ARGUMENT'],
    ['a negative wrap', () => encode(long, { wrap: -1 }), 'INVALID_ARGUMENT'],
    ['a frame of an unknown kind', () => ascii85.encodeStream({ frame: 1 }), 'INVALID_ARGUMENT'],
    ['more than a string holds', () => encode(new Uint8Array(2 ** 29)), 'STRING_TOO_LONG'],
  ])('%s', (_, run, code) => expect(catchCodecError(run).code).toBe(code));

  it('Z85 of a length not divisible by four, in one call or a stream', async () => {
    const expected = { code: 'INVALID_LENGTH', offset: 4, option: 'pad' };
    const error = catchCodecError(() => z85.encode(new Uint8Array(6)));
    expect(error).toMatchObject(expected);
    expect(error.message).toContain('divisible by four');
    await expect(throughStream(z85.encodeStream(), [new Uint8Array(6)])).rejects.toMatchObject(
      expected,
    );
  });

  it('a plain array as a chunk', async () => {
    await expect(throughStream(z85.encodeStream(), [[1, 2, 3, 4]])).rejects.toMatchObject({
      code: 'INVALID_ARGUMENT',
    });
  });
});
