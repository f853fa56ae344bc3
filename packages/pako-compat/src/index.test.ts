import { inflateSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { describeSharedBehaviour, hex, pako1, pako2 } from '@dopql/pako-core/testing';
import * as named from './index.js';

const pako = named.default;

describe.each([
  ['named', named],
  ['default', pako],
])('the %s exports', (_, exports) => {
  it.each([pako1, pako2])('have all of pako %$', (theirs) => {
    for (const [name, value] of Object.entries(theirs)) {
      expect(exports[name], name).toEqual(
        typeof value === 'function' ? expect.any(Function) : value,
      );
    }
  });
});

describeSharedBehaviour(pako, pako2);

describe('data', () => {
  it.each([
    ['an array', [104, 255], '68ff'],
    ['an ArrayBuffer', Uint8Array.of(104, 255).buffer, '68ff'],
    ['signed bytes', Int8Array.of(104, -1), '68ff'],
    ['a wider typed array', Uint16Array.of(104, 255), '68ff'],
    ['a string', 'é', 'c3a9'],
  ])('may be %s, as in pako 1', (_, data, expected) => {
    for (const library of [pako, pako1]) {
      expect(hex(inflateSync(library.deflate(data)))).toBe(expected);
    }
  });

  it.each([[[256]], [[1.5]], [['a']], [Float32Array.of(0.5)], [null], [undefined], [7], [{}]])(
    'may not be %o',
    (data) => {
      expect(() => pako.deflate(data)).toThrow(TypeError);
      expect(() => new pako.Inflate().push(data)).toThrow(TypeError);
    },
  );

  it('may be a binary string on the compressed side, as in pako 1', () => {
    const text = 'é€ to be '.repeat(3000);
    const options = () => ({ to: 'string', level: 0 });
    expect(pako.inflate(pako1.deflate(text, options()), options())).toBe(text);
    expect(pako1.inflate(pako.deflate(text, options()), options())).toBe(text);
    const deflator = new pako.Deflate(options());
    deflator.push(text, true);
    expect(pako1.inflate(deflator.result, options())).toBe(text);
    expect(() => pako.inflate('x€')).toThrow(/not a byte, at index 1/);
  });
});
