import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ascii85, encode } from './index.js';
import { decodeSteps, encodeSteps } from './steps.js';

test('a group is a number in base 85', () => {
  const steps = encodeSteps('Hello world!');
  expect(steps.map(({ text }) => text)).toEqual(['NM&qn', 'Zy<MX', 'a%^NF']);
  expect(steps[0]).toMatchObject({ value: 0x48656c6c, digits: [23, 22, 66, 52, 49] });
  expect(decodeSteps('NM&qn Zy<MX\na%^NF')).toEqual(steps);
});

test('a writer fills a short group with zeros, and a reader with 84s', () => {
  const options = { variant: 'ascii85' };
  const zeros = { bytes: [0, 0, 0, 0], value: 0, digits: [0, 0, 0, 0, 0], text: 'z' };
  const last = { ...zeros, bytes: [0], text: '!!' };
  expect(encodeSteps(new Uint8Array(5), options)).toEqual([zeros, last]);
  expect(decodeSteps('<~z!!~\n>', options)).toEqual([
    zeros,
    { ...last, value: 85 ** 3 - 1, digits: [0, 0, 84, 84, 84] },
  ]);
});

test.each([
  ['rfc1924', encode],
  ['ascii85', ascii85.encode],
])('%s agrees with the kernels, on input that is long enough for them', (variant, fast) => {
  fc.assert(
    fc.property(fc.uint8Array({ minLength: 100, maxLength: 200 }), (bytes) => {
      const texts = encodeSteps(bytes, { variant }).map(({ text }) => text);
      expect(texts.join('')).toBe(fast(bytes));
      expect(decodeSteps(fast(bytes), { variant }).flatMap((step) => step.bytes)).toEqual([
        ...bytes,
      ]);
    }),
  );
});

test('z is a digit of Z85', () => {
  expect(decodeSteps('0000z', { variant: 'z85' })).toMatchObject([{ bytes: [0, 0, 0, 0x23] }]);
});

test.each([
  ['an unknown variant', () => encodeSteps('a', { variant: 'toString' }), 'INVALID_ARGUMENT'],
  ['a short group in Z85', () => encodeSteps('a', { variant: 'z85' }), 'INVALID_LENGTH'],
])('refuses %s', (_, call, code) => {
  expect(call).toThrow(expect.objectContaining({ code }));
});
