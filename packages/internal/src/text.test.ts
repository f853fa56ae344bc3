import fc from 'fast-check';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { asciiToString, decodeBase64, decodeText, encodeUtf8, writeAscii } from './index.js';

afterEach(() => vi.unstubAllGlobals());

/** The bytes at which UTF-8 and UTF-16 change meaning. */
const EDGES = [0, 0x41, 0x7f, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbb, 0xbf, 0xc1, 0xc2, 0xd8, 0xdc];
const edgeBytes = fc.array(fc.constantFrom(...EDGES, 0xe0, 0xed, 0xef, 0xf0, 0xf4, 0xfe, 0xff));
const anyUnits = fc.array(fc.oneof(fc.nat(0xffff), fc.integer({ min: 0xd800, max: 0xdfff })));

describe.each([[[]], [['Buffer']], [['Buffer', 'TextEncoder', 'TextDecoder']]])(
  'without %j',
  (globals) => {
    function run(action) {
      for (const name of globals) vi.stubGlobal(name, undefined);
      const result = action();
      vi.unstubAllGlobals();
      return result;
    }

    it.each([0, 3, 2 ** 20])('reads a view of %i bytes, and nothing around it', (length) => {
      const bytes = new TextEncoder().encode(`<${'a'.repeat(length)}>`);
      expect(run(() => asciiToString(bytes.subarray(1, -1))) === 'a'.repeat(length)).toBe(true);
    });

    it('decodes Base64', () => {
      expect([...run(() => decodeBase64('AP+AfQ=='))]).toEqual([0, 255, 128, 125]);
    });

    it('encodes as TextEncoder does', () => {
      const agrees = (units) => {
        const text = `a\u00e9${String.fromCharCode(...units)}`;
        expect(run(() => encodeUtf8(text))).toEqual(new TextEncoder().encode(text));
      };
      fc.assert(fc.property(anyUnits, agrees));
    });

    it.each(['utf-8', 'utf-16le', 'utf-16be'])('decodes %s as TextDecoder does', (encoding) => {
      const agrees = (list) => {
        const bytes = Uint8Array.from(list);
        expect(run(() => decodeText(bytes, encoding))).toBe(
          new TextDecoder(encoding).decode(bytes),
        );
      };
      fc.assert(fc.property(edgeBytes, agrees), { numRuns: 2000 });
    });

    it('never writes another character as an ASCII one', () => {
      const into = new Uint8Array(8);
      const written = run(() => writeAscii('a\u0169b', into));
      expect([...into.subarray(0, written).filter((byte) => byte < 0x80)]).toEqual([97, 98]);
    });
  },
);

it('passes on an error that is not a lack of memory', () => {
  const fault = new TypeError('a broken decoder');
  vi.stubGlobal('TextDecoder', function () {
    throw fault;
  });
  expect(() => decodeText(Uint8Array.of(97))).toThrow(fault);
});
