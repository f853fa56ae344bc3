import { Readable } from 'node:stream';
import { constants, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { concatBytes } from '@dopql/internal';
import {
  catchCodecError,
  cut,
  fromHex,
  fromUtf8,
  proseBytes,
  repeatedByte,
  sameBytes,
  throughStream,
  utf8,
} from '@dopql/internal/testing';
import { describe, expect, it, vi } from 'vitest';
import * as raw from '../index.js';
import * as node from '../node.js';

const { auto, gzip, zlib } = raw;
const text = proseBytes(100_000);
const HI = fromHex('1f8b08000000000000ffcbc80400ac2a93d802000000');
const FORMATS = [
  ['raw DEFLATE', raw, deflateRawSync],
  ['zlib', zlib, deflateSync],
  ['gzip', gzip, gzipSync],
];

function decodeChunks(decoder, chunks, between = () => {}) {
  const pieces = chunks.map((chunk) => {
    between();
    return decoder.push(chunk);
  });
  between();
  return concatBytes([...pieces, decoder.finish()]);
}

const SECRET = deflateRawSync(proseBytes(3000, 7).map((byte) => byte ^ 0x80));

/** Takes every shared instance, and leaves each in the middle of a block. */
function crowdOut() {
  for (let i = 0; i < 5; i++) raw.createDecoder().push(SECRET.subarray(0, -5));
}

describe.each([...FORMATS, ...FORMATS.map(([name, , write]) => [`auto on ${name}`, auto, write])])(
  '%s',
  (_, format, write) => {
    const packed = write(text);

    it('gives all that has been flushed, and tells that the end is missing', () => {
      const decoder = format.createDecoder();
      const start = write('hi', { finishFlush: constants.Z_SYNC_FLUSH });
      expect(fromUtf8(decoder.push(start))).toBe('hi');
      expect([decoder.done, decoder.bytesRead]).toEqual([false, start.length]);
      expect(catchCodecError(() => decoder.finish()).code).toBe('TRUNCATED');
      const lenient = format.createDecoder({ allowTruncated: true });
      expect(fromUtf8(decodeChunks(lenient, [start]))).toBe('hi');
      expect([lenient.done, lenient.bytesRead]).toEqual([false, start.length]);
    });

    it('is done at the last byte, and does not count what follows', () => {
      const onTrailingData = vi.fn(crowdOut);
      const decoder = format.createDecoder({ onTrailingData });
      decoder.push(packed.subarray(0, -1));
      expect(decoder.done).toBe(false);
      for (const chunk of [packed.subarray(-1), utf8('more'), utf8('and more')]) {
        decoder.push(chunk);
        expect([decoder.done, decoder.bytesRead]).toEqual([true, packed.length]);
      }
      expect(decoder.finish()).toHaveLength(0);
      expect(onTrailingData.mock.calls).toEqual([[packed.length]]);
    });

    it.each([{}, { level: 0 }, { strategy: constants.Z_FIXED }])(
      'goes on in another instance at any point, with %o',
      (options) => {
        for (const [bytes, sizes] of [
          [text.subarray(0, 150), [1]],
          [text, [1, 2999, 7]],
        ]) {
          const chunks = cut(write(bytes, options), sizes);
          expect(sameBytes(decodeChunks(format.createDecoder(), chunks, crowdOut), bytes)).toBe(
            true,
          );
        }
      },
    );
  },
);

describe('shared instances', () => {
  it('may change between the pieces of one chunk', async () => {
    const bytes = concatBytes(Array(7).fill(text));
    const decoded = await gzip.decodeAsync(gzipSync(bytes), {
      onProgress: crowdOut,
      onHeader: crowdOut,
    });
    expect(sameBytes(decoded, bytes)).toBe(true);
  });

  it('keep the windows of interleaved streams apart, while others end and start', () => {
    const bodies = Array.from({ length: 12 }, (_, i) => text.subarray(1000 * i, 60_000));
    const files = bodies.map((body) => cut(gzipSync(body), [5000]));
    for (let round = 0; round < 2; round++) {
      const decoders = files.map(() => gzip.createDecoder());
      const outputs = files.map(() => []);
      for (let turn = 0; decoders.some(({ done }) => !done); turn++) {
        files.forEach(
          (chunks, i) => chunks[turn] && outputs[i].push(decoders[i].push(chunks[turn])),
        );
      }
      for (const decoder of decoders) decoder.finish();
      expect(outputs.map(concatBytes)).toEqual(bodies);
    }
  });

  it("do not let a match reach another stream's output", () => {
    // A match at a distance of five, one more than this stream has written.
    const reaching = fromHex('021300000000ffff');
    const own = deflateRawSync('mine', { finishFlush: constants.Z_SYNC_FLUSH });
    const decoder = raw.createDecoder();
    decoder.push(own);
    crowdOut();
    expect(catchCodecError(() => decoder.push(reaching)).message).toMatch(/before the start/);
    expect(decoder.partialOutput).toHaveLength(0);
  });

  it.skipIf(typeof WebAssembly !== 'object')(
    'are few, for 20,000 open decoders and 600 encoders',
    async () => {
      const made = vi.spyOn(WebAssembly, 'Instance');
      try {
        const sample = text.subarray(0, 400);
        const packed = gzipSync(sample);
        const decoders = Array.from({ length: 20_000 }, () => gzip.createDecoder());
        const starts = decoders.map((decoder) => decoder.push(packed.subarray(0, 150)));
        const wrong = decoders.filter(
          (decoder, i) =>
            !sameBytes(
              concatBytes([starts[i], decodeChunks(decoder, [packed.subarray(150)])]),
              sample,
            ),
        );
        expect(wrong).toHaveLength(0);
        for (let round = 0; round < 30; round++) {
          const streams = Array.from({ length: 20 }, () =>
            node.gzip.createEncodeStream({ flushEachChunk: round % 2 === 0 }),
          );
          await Promise.all(streams.map((stream) => stream.end(sample).toArray()));
        }
        // A collection may take spare instances, which are then made again.
        expect(made.mock.calls.length).toBeLessThan(30);
      } finally {
        made.mockRestore();
      }
    },
  );
});

describe('a decoder', () => {
  it('bounds the output of each push', () => {
    const member = gzipSync(repeatedByte(1000));
    const decoder = gzip.createDecoder({ maxOutputLength: 1000 });
    expect([decoder.push(member).length, decoder.push(member).length]).toEqual([1000, 1000]);
    expect(catchCodecError(() => decoder.push(concatBytes([member, HI]))).code).toBe(
      'OUTPUT_LIMIT',
    );
  });

  it('keeps the output before a fault, and repeats the error', () => {
    const decoder = gzip.createDecoder();
    const error = catchCodecError(() => decoder.push(HI.with(14, 0)));
    expect([error.code, fromUtf8(decoder.partialOutput), decoder.done]).toEqual([
      'CRC_MISMATCH',
      'hi',
      false,
    ]);
    expect(catchCodecError(() => decoder.push(HI))).toBe(error);
    expect(catchCodecError(() => decoder.finish())).toBe(error);
  });

  it('is not done within a further gzip member', () => {
    const decoder = gzip.createDecoder();
    const states = [HI, HI.subarray(0, 1), HI.subarray(1)].map((chunk) => {
      decoder.push(chunk);
      return [decoder.done, decoder.bytesRead];
    });
    expect(states).toEqual([
      [true, 22],
      [false, 23],
      [true, 44],
    ]);
  });

  it('refuses a wrong chunk and goes on, but not after finish', () => {
    const decoder = gzip.createDecoder();
    expect(catchCodecError(() => decoder.push('hi')).code).toBe('INVALID_ARGUMENT');
    expect(fromUtf8(decodeChunks(decoder, [HI]))).toBe('hi');
    expect(catchCodecError(() => decoder.push(HI)).message).toMatch(/after finish/);
  });
});

describe('auto', () => {
  it.each(FORMATS)('reads %s in every form', async (name, _, write) => {
    const dictionary = text.subarray(0, 500);
    const bytes = text.subarray(0, 2000);
    const packed = write(bytes, name === 'gzip' ? {} : { dictionary });
    const options = { dictionary };
    const prefix = auto.decodePrefix(concatBytes([packed, HI]), options);
    expect(prefix.bytesRead).toBe(packed.length);
    const stream = Readable.from(cut(packed, [1, 50])).pipe(node.auto.createDecodeStream(options));
    for (const decoded of [
      auto.decode(packed, options),
      prefix.data,
      await auto.decodeAsync(packed, options),
      await throughStream(auto.decodeStream(options), cut(packed, [1, 50])),
      concatBytes(await stream.toArray()),
    ]) {
      expect(sameBytes(decoded, bytes)).toBe(true);
    }
  });

  it('joins gzip members, and nothing else', () => {
    expect(fromUtf8(auto.decode(concatBytes([HI, HI])))).toBe('hihi');
    expect(fromUtf8(auto.decode(concatBytes([deflateSync('hi'), HI])))).toBe('hi');
  });

  it('refuses a file that only starts like raw data', () => {
    const bytes = concatBytes([fromHex('0300'), text]);
    expect(catchCodecError(() => auto.decode(bytes))).toMatchObject({
      code: 'INVALID_DATA',
      offset: 2,
      option: 'onTrailingData',
    });
  });

  it.each(['', '1f', '78', '1f8b', '789c'])('finds "%s" cut off', (start) => {
    expect(catchCodecError(() => auto.decode(fromHex(start))).code).toBe('TRUNCATED');
  });
});

describe('ignoreChecksum', () => {
  it.each([
    ['an Adler-32', zlib, fromHex('789ccbc80400013b00d3')],
    ['a CRC-32', gzip, HI.with(14, 0)],
    ['a length', gzip, HI.with(18, 3)],
    ["a header's CRC", gzip, fromHex('1f8b08020000000000ff0000cbc80400ac2a93d802000000')],
  ])('passes over %s that is wrong, and the error names it', (_, format, bytes) => {
    expect(catchCodecError(() => format.decode(bytes))).toMatchObject({
      code: 'CRC_MISMATCH',
      option: 'ignoreChecksum',
      message: expect.stringContaining('set ignoreChecksum'),
    });
    const options = { ignoreChecksum: true };
    expect(fromUtf8(format.decode(bytes, options))).toBe('hi');
    expect(fromUtf8(decodeChunks(auto.createDecoder(options), cut(bytes, [1])))).toBe('hi');
    expect(catchCodecError(() => format.decode(bytes.subarray(0, -1), options)).code).toBe(
      'TRUNCATED',
    );
  });
});

describe('an error names the real format', () => {
  const ZIP = fromHex('504b03040a0000000000000021000000000000000000000000000100000061');
  const BZIP2 = fromHex(
    '425a68393141592653599a89b422000000010000602000210082b1772453850909a89b4220',
  );
  it.each([
    ['gzip', HI, [raw, zlib], /gzip data: use gzip\.decode/],
    ['zlib', deflateSync('hi'), [raw, gzip], /zlib data: use zlib\.decode/],
    ['ZIP', ZIP, [raw, zlib, gzip, auto], /a ZIP archive/],
    ['bzip2', BZIP2, [raw, zlib, gzip, auto], /bzip2 data: use decode from @dopql\/bzip2/],
  ])('for %s', (_, bytes, readers, advice) => {
    for (const format of readers) {
      expect(catchCodecError(() => format.decode(bytes)).message).toMatch(advice);
      expect(catchCodecError(() => decodeChunks(format.createDecoder(), [bytes])).message).toMatch(
        advice,
      );
    }
  });

  it('but not for damage in the right format', () => {
    for (const format of [gzip, auto]) {
      expect(catchCodecError(() => format.decode(HI.with(10, 7))).message).not.toMatch(
        /looks like/,
      );
    }
  });
});

it("onHeader tells each member's fields and offset", () => {
  const full = concatBytes([
    fromHex('1f8b081c0100000000030600424302001b006100c3a900'),
    HI.subarray(10),
  ]);
  const bytes = concatBytes([HI, HI, full]);
  const bare = { name: undefined, comment: undefined, extra: undefined, mtime: 0, os: 255 };
  for (const read of [
    gzip.decode,
    (_, options) => decodeChunks(auto.createDecoder(options), cut(bytes, [1]), crowdOut),
  ]) {
    const headers = [];
    read(bytes, { onHeader: (header) => headers.push(header) });
    expect(headers).toEqual([
      { ...bare, offset: 0 },
      { ...bare, offset: 22 },
      { name: 'a', comment: 'é', extra: fromHex('424302001b00'), mtime: 1, os: 3, offset: 44 },
    ]);
  }
});

describe('pushInto', () => {
  const long = repeatedByte(600_000).map((_, i) => i % 251);
  const packed = deflateRawSync(long);

  it.each([0, 300_000, 599_999, 600_000, 700_000])(
    'uses a buffer of %i bytes if all fits',
    (size) => {
      const buffer = new Uint8Array(size);
      const decoder = raw.createDecoder();
      const output = decoder.pushInto(packed, buffer);
      expect(sameBytes(output, long) && decoder.done).toBe(true);
      expect(output.buffer === buffer.buffer).toBe(size >= long.length);
    },
  );

  it('keeps partialOutput apart from the buffer', () => {
    const buffer = new Uint8Array(10);
    const decoder = gzip.createDecoder();
    catchCodecError(() => decoder.pushInto(HI.with(-5, 0), buffer));
    buffer.fill(0);
    expect(fromUtf8(decoder.partialOutput)).toBe('hi');
  });

  it('refuses a buffer that is no Uint8Array, or that overlaps the chunk', () => {
    const memory = Uint8Array.of(...HI, 0, 0);
    const decoder = gzip.createDecoder();
    const push = (buffer) => decoder.pushInto(memory.subarray(0, -2), buffer);
    for (const buffer of [[], memory.subarray(-3)]) {
      expect(catchCodecError(() => push(buffer)).code).toBe('INVALID_ARGUMENT');
    }
    expect(fromUtf8(push(memory.subarray(-2)))).toBe('hi');
  });
});
