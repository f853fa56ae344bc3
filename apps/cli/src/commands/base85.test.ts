import { randomBytes, sameBytes } from '@dopql/internal/testing';
import { expect, it } from 'vitest';
import { expectFailure } from '../../testing/cli.js';
import { dopql, output } from '../../testing/in-process.js';

it.each([
  [[], Buffer.from('Hello world!'), 'NM&qnZy<MXa%^NF\n'],
  [[], Buffer.alloc(0), ''],
  [['--variant', 'ascii85'], Buffer.alloc(5), 'z!!\n'],
  [['--variant', 'z85', '-w', '0'], Buffer.from('00000023', 'hex'), '0000z'],
])('base85 %j', (args, bytes, text) => {
  expect(String(output(['base85', ...args], bytes))).toBe(text);
  expect(output(['base85', '-d', ...args], text)).toEqual(bytes);
});

it('wraps long input at 76 characters', () => {
  const bytes = randomBytes(300_001);
  const text = output(['base85'], bytes);
  const widths = String(text)
    .split('\n')
    .map((line) => line.length);
  expect(new Set(widths.slice(0, -2))).toEqual(new Set([76]));
  expect(sameBytes(output(['base85', '-d'], text), bytes)).toBe(true);
});

it.each([
  [['--variant', 'ascii85', '--frame'], 'abcd', '<~@:E_W~>\n'],
  [['--variant', 'ascii85', '--frame-end'], 'ABCD', '5sdq,~>\n'],
  [['--pad'], 'A', 'K>z>%\n'],
  [['--variant', 'ascii85', '--pad'], 'A', '5l^lb\n'],
  [['--variant', 'z85', '--pad'], '\0\0\0', '00000\n'],
])('writes with %j', (args, input, text) => {
  expect(String(output(['base85', ...args], input))).toBe(text);
});

it.each([
  [['--variant', 'z85'], 1, 'set --pad'],
  [['--frame-end'], 2, '--frame-end applies to ascii85 only'],
  [['--variant', 'ascii85', '--frame', '--frame-end'], 2, 'cannot be used with'],
  [['--allow-truncated'], 2, '-d only'],
  [['--variant', 'z85', '--frame'], 2, 'ascii85 only'],
  [['--variant', 'z85', '--pad', '-d'], 2, 'cannot be used with'],
  [['--wrap', '2147483648'], 2, 'from 0 to 2147483647'],
])('refuses %j', (args, status, cause) => {
  expectFailure(dopql(['base85', ...args], 'abc'), status, cause);
});

it('reads Ascii85 without its end only with the flag that the error names', () => {
  const args = ['base85', '-d', '--variant', 'ascii85'];
  expectFailure(dopql(args, '5sdq,~'), 1, 'set --allow-truncated');
  expect(String(output([...args, '--allow-truncated'], '5sdq,~'))).toBe('ABCD');
});
