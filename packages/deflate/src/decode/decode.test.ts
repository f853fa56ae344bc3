import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { constants, deflateRawSync, deflateSync, gunzipSync, gzipSync } from 'node:zlib';
import { concatBytes } from '@dopql/internal';
import {
  catchCodecError,
  corpusNames,
  cut,
  fromHex,
  fromUtf8,
  hasTool,
  proseBytes,
  randomBytes,
  readCorpus,
  runTool,
  sameBytes,
  throughStream,
  utf8,
} from '@dopql/internal/testing';
import { describe, expect, it, vi } from 'vitest';
import * as raw from '../index.js';
import * as node from '../node.js';

const { crc32, gzip, zlib } = raw;
const text = proseBytes(700_000);
const short = utf8('to be or not to be');
const join = (...parts) =>
  concatBytes(parts.map((part) => (typeof part === 'string' ? fromHex(part) : part)));
const changed = (bytes, at, mask = 1) =>
  Uint8Array.from(bytes, (byte, i) => (i === at ? byte ^ mask : byte));

const FORMATS = {
  raw: [raw, node, deflateRawSync],
  zlib: [zlib, node.zlib, deflateSync],
  gzip: [gzip, node.gzip, gzipSync],
};
const chunksOf = (bytes) => cut(bytes, bytes.length < 1000 ? [1] : [1, 9, 30_000]);
const FORMS = {
  decode: async (format, bytes, options) => FORMATS[format][0].decode(bytes, options),
  decodeAsync: (format, bytes, options) => FORMATS[format][0].decodeAsync(bytes, options),
  decodeStream: async (format, bytes, options) =>
    throughStream(FORMATS[format][0].decodeStream(options), chunksOf(bytes)),
  createDecodeStream: async (format, bytes, options) =>
    buffer(Readable.from(chunksOf(bytes)).pipe(FORMATS[format][1].createDecodeStream(options))),
};

/** A member of `short` with the given flags and optional fields, made at the time 0x81020304. */
function member(flags, ...fields) {
  const header = join('1f8b08', Uint8Array.of(flags), '04030281 0003', ...fields);
  const check = flags & 2 ? Uint8Array.of(crc32(header), crc32(header) >> 8) : '';
  return join(header, check, gzipSync(short).subarray(10));
}
const BGZF_END = '1f8b0804 00000000 00ff 0600 4243 0200 1b00 0300 00000000 00000000';

describe.each(Object.entries(FORMS))('%s', (_, read) => {
  const gives = async (reading, expected) => expect(sameBytes(await reading, expected)).toBe(true);

  describe.each(Object.entries(FORMATS))('%s', (format, [, , write]) => {
    it.each([0, 1, 2 ** 18 + 2 ** 15, text.length])('reads %i bytes', (length) =>
      gives(read(format, write(text.subarray(0, length))), text.subarray(0, length)),
    );

    it.each(['', '00', '0000000000', '1f00', '6a756e6b'])(
      'tells of the trailing bytes "%s"',
      async (tail) => {
        const onTrailingData = vi.fn((offset) => offset);
        await gives(read(format, join(write(short), tail), { onTrailingData }), short);
        expect(onTrailingData.mock.calls).toEqual(tail ? [[write(short).length]] : []);
      },
    );

    it('refuses every cut, unless allowTruncated is set', async () => {
      const bytes = write(short);
      for (let offset = 0; offset < bytes.length; offset++) {
        const part = bytes.subarray(0, offset);
        await expect(read(format, part)).rejects.toMatchObject({ code: 'TRUNCATED', offset });
        const given = await read(format, part, { allowTruncated: true });
        expect(fromUtf8(given)).toBe(fromUtf8(short).slice(0, given.length));
      }
    });

    it('reads up to a sync flush only with allowTruncated', async () => {
      const bytes = write(short, { finishFlush: constants.Z_SYNC_FLUSH });
      await expect(read(format, bytes)).rejects.toMatchObject({ code: 'TRUNCATED' });
      await gives(read(format, bytes, { allowTruncated: true }), short);
    });

    it('heeds maxOutputLength to the byte', async () => {
      await gives(read(format, write(text), { maxOutputLength: text.length }), text);
      const options = { maxOutputLength: text.length - 1, allowTruncated: true };
      await expect(read(format, write(text), options)).rejects.toMatchObject({
        code: 'OUTPUT_LIMIT',
      });
    });

    it.each([
      null,
      { maxOutputLength: -1 },
      { allowTruncated: 1 },
      { onTrailingData: 1 },
      format === 'gzip' ? { onHeader: 1 } : { dictionary: 7 },
    ])('refuses the options %j', (options) =>
      expect(read(format, write(short), options)).rejects.toMatchObject({
        code: 'INVALID_ARGUMENT',
      }),
    );
  });

  it.each([
    ['raw', 50],
    ['raw', 100_000],
    ['zlib', 50],
    ['zlib', 100_000],
  ])('reads %s with a dictionary of %i bytes', (format, length) => {
    const dictionary = randomBytes(length);
    const data = join(dictionary.subarray(-32_000), short);
    return gives(read(format, FORMATS[format][2](data, { dictionary }), { dictionary }), data);
  });

  it('joins members, some empty, with any optional fields', async () => {
    const long = join(new Uint8Array(70_000).fill(97), '00');
    const members = [
      gzipSync(''),
      member(31, '0300 000102', '6100', long),
      gzipSync(text),
      BGZF_END,
    ];
    const bytes = join(...members, member(4, 'ffff', new Uint8Array(65_535)), BGZF_END);
    expect(sameBytes(gunzipSync(bytes), join(short, text, short))).toBe(true);
    await gives(read('gzip', bytes), join(short, text, short));
  });

  it("tells each member's name and time", async () => {
    const onHeader = vi.fn();
    const names = [join(utf8('é €%41'), '00'), 'e900', '00', join(utf8('a'.repeat(5000)), '00')];
    await read('gzip', join(member(0), ...names.map((name) => member(8, name))), { onHeader });
    expect(onHeader.mock.calls).toEqual(
      [undefined, 'é €%41', 'é', '', 'a'.repeat(4096)].map((name) => [
        expect.objectContaining({ name, mtime: 0x81020304 }),
      ]),
    );
  });

  const [gz, zl] = [gzipSync(short), deflateSync(short)];
  const preset = deflateSync(short, { dictionary: short });
  const reaching = join(gz.subarray(0, 10), preset.subarray(6, -4), gz.subarray(-8));
  it.each([
    ['a wrong CRC-32', 'gzip', changed(gz, gz.length - 5), 'CRC_MISMATCH', gz.length - 8],
    ['a wrong length', 'gzip', changed(gz, gz.length - 1), 'CRC_MISMATCH', gz.length - 4],
    ['a wrong header CRC', 'gzip', changed(member(2), 4), 'CRC_MISMATCH', 10],
    ['a wrong magic', 'gzip', changed(gz, 1), 'INVALID_DATA', 0],
    ['a short text', 'gzip', utf8('a'), 'INVALID_DATA', 0],
    ['another method', 'gzip', changed(gz, 2), 'INVALID_DATA', 2],
    [
      'a reserved flag in a later member',
      'gzip',
      join(gz, member(32)),
      'INVALID_DATA',
      gz.length + 2,
    ],
    ['half a magic after a member', 'gzip', join(gz, '1f'), 'TRUNCATED', gz.length + 1],
    [
      'a match into the member before',
      'gzip',
      join(gz, reaching),
      'INVALID_DATA',
      expect.any(Number),
    ],
    ['a wrong Adler-32', 'zlib', changed(zl, zl.length - 1), 'CRC_MISMATCH', zl.length - 4],
    ['a wrong header check', 'zlib', changed(zl, 1), 'INVALID_DATA', 0],
    ['a window of 64 KiB', 'zlib', join('881c', zl.subarray(2)), 'INVALID_DATA', 0],
    ['a missing dictionary', 'zlib', preset, 'WRONG_DICTIONARY', 2],
    ['another dictionary', 'zlib', preset, 'WRONG_DICTIONARY', 2, { dictionary: text }],
    [
      'a dictionary not asked for',
      'zlib',
      join('789c', preset.subarray(6)),
      'INVALID_DATA',
      expect.any(Number),
      { dictionary: short },
    ],
  ])('refuses %s', (_, format, bytes, code, offset, options = {}) =>
    expect(read(format, bytes, options)).rejects.toMatchObject({ code, offset }),
  );
});

describe.each(Object.entries(FORMATS))('%s', (_, [codec, , write]) => {
  it('walks joined streams with decodePrefix', () => {
    const parts = [short, new Uint8Array(0), text, short];
    let rest = join(...parts.map((part) => write(part)));
    for (const part of parts) {
      const { data, bytesRead } = codec.decodePrefix(rest);
      expect([sameBytes(data, part), bytesRead]).toEqual([true, write(part).length]);
      rest = rest.subarray(bytesRead);
    }
  });

  it('gives all that a chunk holds before the next is written', async () => {
    const { readable, writable } = codec.decodeStream();
    void writable.getWriter().write(write(short, { finishFlush: constants.Z_SYNC_FLUSH }));
    expect((await readable.getReader().read()).value).toEqual(short);
  });

  it('reports progress, and stops at a signal', async () => {
    const bytes = write(text);
    const seen = [];
    await codec.decodeAsync(bytes, { onProgress: (progress) => seen.push(progress) });
    expect(seen[0].bytesRead).toBeLessThan(bytes.length);
    expect(seen.at(-1)).toEqual({ bytesRead: bytes.length, bytesWritten: text.length });
    const controller = new AbortController();
    const options = { signal: controller.signal, onProgress: () => controller.abort('stop') };
    await expect(codec.decodeAsync(bytes, options)).rejects.toBe('stop');
  });
});

it("keeps its own copy of a stream's dictionary", async () => {
  const dictionary = Buffer.from(short);
  const stream = raw.decodeStream({ dictionary });
  dictionary.fill(0);
  expect(await throughStream(stream, [deflateRawSync(short, { dictionary: short })])).toEqual(
    short,
  );
});

it('lets a callback decode something else', () => {
  const onHeader = () => gzip.decode(gzipSync(text));
  expect(gzip.decode(join(member(0), member(0)), { onHeader })).toEqual(join(short, short));
});

describe('memory', () => {
  /** The error of `action`, and the longest array that was asked for on the way. */
  function watch(action) {
    let longest = 0;
    const construct = (target, args) => {
      if (typeof args[0] === 'number') longest = Math.max(longest, args[0]);
      return new target(...args);
    };
    vi.stubGlobal('Uint8Array', new Proxy(Uint8Array, { construct }));
    try {
      return { code: catchCodecError(action).code, longest };
    } finally {
      vi.unstubAllGlobals();
    }
  }

  it.each(['ffffff3f', 'ffffffff', '01000000'])('is not taken for the false length %s', (size) => {
    const bytes = join(gzipSync(text).subarray(0, -4), size);
    const { code, longest } = watch(() => gzip.decode(bytes, { maxOutputLength: Infinity }));
    expect(code).toBe('CRC_MISMATCH');
    expect(longest).toBeLessThan(3 * text.length);
  });

  it('is not taken for a bomb of 8 GiB', () => {
    const bomb = concatBytes(Array(1024).fill(gzipSync(new Uint8Array(2 ** 23))));
    const { code, longest } = watch(() => gzip.decode(bomb, { maxOutputLength: 500_000 }));
    expect(code).toBe('OUTPUT_LIMIT');
    expect(longest).toBeLessThan(2 ** 20);
  });

  it.each([0, 400_000, 699_999, 700_001, 900_000])(
    'fits the data where trailing bytes say %i',
    (size) => {
      const data = gzip.decode(
        join(gzipSync(text), '00', new Uint8Array(Uint32Array.of(size).buffer)),
      );
      expect([sameBytes(data, text), data.buffer.byteLength]).toEqual([true, text.length]);
    },
  );
});

const python = (call) => [
  'python3',
  '-c',
  `import sys,gzip,zlib;sys.stdout.buffer.write(${call}(sys.stdin.buffer.read()))`,
];

describe.each([
  ['gzip -1', gzip, ['gzip', '-1']],
  ['gzip -9', gzip, ['gzip', '-9']],
  ['7-Zip', gzip, ['7z', 'a', '-tgzip', '-mx=5', '-siname', '-so', '-an']],
  ['libdeflate', gzip, ['libdeflate-gzip', '-10']],
  ["Python's gzip", gzip, python('gzip.compress')],
  ["Python's zlib", zlib, python('zlib.compress')],
])('%s', (_, codec, [tool, ...args]) => {
  it.skipIf(!hasTool(tool))('writes files that are read', () => {
    const corpus = corpusNames().map((name) => readCorpus(name).subarray(0, 50_000));
    for (const data of [new Uint8Array(0), short, join(text.subarray(0, 99_999), ...corpus)]) {
      expect(sameBytes(codec.decode(runTool(tool, args, data)), data)).toBe(true);
    }
  });
});
