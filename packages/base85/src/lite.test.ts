import { catchCodecError, randomBytes, sameBytes, utf8 } from '@dopql/internal/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as main from './index.js';
import * as lite from './lite.js';

function outcome(run) {
  try {
    return run();
  } catch (error) {
    if (!(error instanceof lite.CodecError)) throw error;
    return { name: error.name, code: error.code, offset: error.offset };
  }
}

/** Rich in the groups that have rules of their own: zeros, the largest, and those that begin with `<`. */
const inputs = fc
  .array(
    fc.oneof(
      fc.array(fc.nat(255), { maxLength: 40, size: 'max' }),
      fc.constantFrom([0, 0, 0, 0], [255, 255, 255, 255], [255], [85]),
    ),
    { maxLength: 6 },
  )
  .map((parts) => Uint8Array.from(parts.flat()));

const insertions = fc.oneof(
  fc.constantFrom(
    '',
    'z',
    '~',
    '>',
    '<',
    '<~',
    '~>',
    '\0',
    '\n',
    '\ufeff',
    '\xef',
    '\xef\xbb',
    '\xef\xbb\xbf',
    'Ł',
    'uuu',
    '|||',
    '%%%',
  ),
  fc.nat(130).map((code) => String.fromCharCode(code)),
);
/** Each has a place, counted from the end if negative, a number to delete there, and a text to insert. */
const edits = fc.array(
  fc.tuple(
    fc.oneof(fc.integer({ min: -5, max: 3 }), fc.nat(120)),
    fc.constantFrom(0, 0, 1, 2, 999),
    insertions,
  ),
  { maxLength: 3 },
);

function mutate(text, changes) {
  const characters = [...text];
  for (const change of changes) characters.splice(...change);
  return characters.join('');
}

describe.each([
  ['RFC 1924', lite, main, [undefined], ['decode']],
  [
    'Ascii85',
    lite.ascii85,
    main.ascii85,
    [undefined, false, true, 'end'],
    ['decode', 'decodePrefix'],
  ],
  ['Z85', lite.z85, main.z85, [undefined], ['decode']],
])('%s', (_, small, full, frames, decoders) => {
  const options = fc.record({
    pad: fc.option(fc.boolean(), { nil: undefined }),
    frame: fc.constantFrom(...frames),
  });

  it('encodes as the main entry does', () => {
    fc.assert(
      fc.property(inputs, options, (bytes, chosen) => {
        expect(outcome(() => small.encode(bytes, chosen))).toEqual(
          outcome(() => full.encode(bytes, chosen)),
        );
      }),
      { numRuns: 1000 },
    );
  });

  it.each(decoders)('has the bytes or the error of the main entry in %s', (verb) => {
    fc.assert(
      fc.property(
        inputs,
        options,
        edits,
        fc.boolean(),
        (bytes, chosen, changes, allowTruncated) => {
          const text = mutate(
            full.encode(bytes, { ...chosen, pad: chosen.pad || full === main.z85 }),
            changes,
          );
          for (const input of [text, Buffer.from(text, 'latin1')]) {
            const read = (codec) => outcome(() => codec[verb](input, { allowTruncated }));
            expect(read(small)).toEqual(read(full));
          }
        },
      ),
      { numRuns: 4000 },
    );
  });

  it('codes many batches', () => {
    const bytes = randomBytes(100_000).fill(0, 3000, 30_000);
    const text = small.encode(bytes);
    expect(text === full.encode(bytes)).toBe(true);
    expect(sameBytes(small.decode(text), bytes)).toBe(true);
  });

  it.each([
    ['wrap', () => small.encode('abcd', { wrap: 76 })],
    ['pad', () => small.encode('abcd', { pad: 1 })],
    ['frame', () => small.encode('abcd', { frame: 'start' })],
    ['maxOutputLength', () => small.decode('00000', { maxOutputLength: 1 })],
    ['allowTruncated', () => small.decode('00000', { allowTruncated: 'end' })],
    [undefined, () => small.decode('00000', null)],
  ])('refuses options that do not fit: %s', (option, action) => {
    expect(catchCodecError(action)).toMatchObject({ code: 'INVALID_ARGUMENT', option });
  });
});

it('refuses a frame outside Ascii85', () => {
  expect(catchCodecError(() => lite.encode('abcd', { frame: true })).option).toBe('frame');
});

it('refuses a view whose buffer has shrunk', () => {
  const buffer = new ArrayBuffer(8, { maxByteLength: 8 });
  const view = new Uint8Array(buffer, 0, 8);
  buffer.resize(4);
  expect(catchCodecError(() => lite.encode(view)).code).toBe('INVALID_ARGUMENT');
});

it('names the code and the offset in a message', () => {
  expect(catchCodecError(() => lite.decode(utf8('NM"'))).message).toBe('INVALID_DIGIT: 2');
});
