import { expect, test } from 'vitest';
import { decodeSteps, encodeSteps } from './steps.js';

const bytes = (text) => Uint8Array.from(text, (letter) => letter.charCodeAt(0));
const cuts = (steps, key) => steps.map((step) => String.fromCharCode(...step[key])).join('|');

test.each([
  ['count first', {}, 'AAA|11|\\', '3A|2\\1|1\\\\'],
  ['symbol first', { symbolFirst: true }, 'wwwwwwwwwwww|11|a', 'w12|\\12|a1'],
  ['zero runs', { form: 'zeroRuns' }, '\x03|\0\0\0\0|\xfe|\0', '\x05|\x01\0|\xff\x01|\0'],
  ['byte runs', { form: 'byteRuns' }, 'aa|b', '\x02a|\x01b'],
  ['pixels and a remainder', { form: 'pixelRuns', width: 2 }, 'abab|c', '\x02ab|\0\x01c'],
  ['PackBits', { form: 'packBits' }, 'aaa|bc', '\xfea|\x01bc'],
  ['PDF', { form: 'pdfRunLength' }, 'aaa|', '\xfea|\x80'],
])('cuts %s into runs, both ways', (_, options, plain, coded) => {
  const steps = encodeSteps(bytes(plain.replaceAll('|', '')), options);
  expect([cuts(steps, 'plain'), cuts(steps, 'coded')]).toEqual([plain, coded]);
  expect(decodeSteps(bytes(coded.replaceAll('|', '')), options)).toEqual(steps);
});

test('bit runs are of bits', () => {
  expect(encodeSteps(Uint8Array.of(0b00000111), { form: 'bitRuns' })).toEqual([
    { plain: [0, 0, 0, 0, 0], coded: [0x05] },
    { plain: [1, 1, 1], coded: [0x83] },
  ]);
});

test.each([
  ['packBits', '|A'],
  ['pdfRunLength', ''],
])('the header 128 in %s', (form, plain) => {
  expect(cuts(decodeSteps(bytes('\x80\0A'), { form }), 'plain')).toBe(plain);
});

test.each([
  ['an unknown form', '1a', { form: 'toString' }, 'INVALID_ARGUMENT'],
  ['a cut-off run', '1a2', {}, 'TRUNCATED'],
  ['a huge run', '99999999a', {}, 'OUTPUT_LIMIT'],
])('refuses %s', (_, text, options, code) => {
  expect(() => decodeSteps(bytes(text), options)).toThrow(expect.objectContaining({ code }));
});
