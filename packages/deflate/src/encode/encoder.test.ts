import { once } from 'node:events';
import * as nodeZlib from 'node:zlib';
import { concatBytes } from '@dopql/internal';
import {
  catchCodecError,
  cut,
  fromHex,
  fromUtf8,
  proseBytes,
  randomBytes,
  sameBytes,
  throughStream,
  utf8,
} from '@dopql/internal/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as raw from '../index.js';
import * as node from '../node.js';

const { gzip, zlib } = raw;
const { Z_SYNC_FLUSH, Z_FULL_FLUSH } = nodeZlib.constants;
const SEGMENT = 2 ** 19;
const text = proseBytes(SEGMENT + 100_000);
const hex = (bytes) => Buffer.from(bytes).toString('hex');
const inflateSoFar = (bytes, options) =>
  nodeZlib.inflateRawSync(bytes, { finishFlush: Z_SYNC_FLUSH, ...options });

/** The output for each of `messages`, and then the end. `between` runs after each flush. */
function flushed(format, messages, options, between = () => {}) {
  const encoder = format.createEncoder(options);
  const pieces = messages.map((message, i) => {
    const piece = concatBytes([encoder.push(message), encoder.flush()]);
    between(i);
    return piece;
  });
  return [...pieces, encoder.finish()];
}

/** Takes every shared instance, and leaves `bytes` in each. */
function crowdOut(bytes) {
  const others = Array.from({ length: 6 }, () => raw.createEncoder());
  for (const other of others) other.push(bytes);
  for (const other of others) other.flush();
  for (const other of others) other.finish();
}

describe.each([
  ['raw DEFLATE', raw, node, nodeZlib.inflateRawSync],
  ['zlib', zlib, node.zlib, nodeZlib.inflateSync],
  ['gzip', gzip, node.gzip, nodeZlib.gunzipSync],
])('%s', (_, format, nodeFormat, inflate) => {
  const soFar = (bytes) => inflate(bytes, { finishFlush: Z_SYNC_FLUSH });
  const messages = cut(text.subarray(0, 60_000), [200, 1, 3000, 2, 20_000, 70]);

  it('has the bytes of one call without a flush', () => {
    const encoder = format.createEncoder({ level: 1 });
    const pieces = cut(text, [1, 0, 70_001, 3]).map((chunk) => encoder.push(chunk));
    expect(
      sameBytes(concatBytes([...pieces, encoder.finish()]), format.encode(text, { level: 1 })),
    ).toBe(true);
  });

  it('gives hi at a flush, and ends it in 0000ffff', () => {
    const [piece] = flushed(format, ['hi']);
    expect(fromUtf8(soFar(piece))).toBe('hi');
    expect(hex(piece)).toMatch(/0000ffff$/);
  });

  it.each([0, 1, 6, 10])('gives all input so far at each flush, at level %i', (level) => {
    const pieces = flushed(format, messages, { level });
    messages.forEach((_, i) => {
      expect(hex(pieces[i].subarray(-4))).toBe('0000ffff');
      const decoded = soFar(concatBytes(pieces.slice(0, i + 1)));
      expect(sameBytes(decoded, concatBytes(messages.slice(0, i + 1)))).toBe(true);
    });
    expect(sameBytes(inflate(concatBytes(pieces)), concatBytes(messages))).toBe(true);
  });

  it('flushes to the same bytes in every form', async () => {
    const expected = concatBytes(flushed(format, messages));
    const web = await throughStream(format.encodeStream({ flushEachChunk: true }), messages);
    expect(sameBytes(web, expected)).toBe(true);
    for (const flushEachChunk of [true, false]) {
      const stream = nodeFormat.createEncodeStream({ flushEachChunk });
      for (const message of messages) {
        stream.write(message);
        if (!flushEachChunk) stream.flush(Z_SYNC_FLUSH);
      }
      expect(sameBytes(concatBytes(await stream.end().toArray()), expected)).toBe(true);
    }
  });

  it('gives a flushed chunk while the stream is open', async () => {
    const web = format.encodeStream({ flushEachChunk: true });
    void web.writable.getWriter().write('hi');
    expect(fromUtf8(soFar((await web.readable.getReader().read()).value))).toBe('hi');

    const stream = nodeFormat.createEncodeStream();
    stream.write('hi');
    stream.flush();
    expect(fromUtf8(soFar((await once(stream, 'data'))[0]))).toBe('hi');
  });
});

describe('a flush', () => {
  it("writes RFC 7692's examples", () => {
    expect(flushed(raw, ['Hello', 'Hello', '']).map(hex)).toEqual([
      'f248cdc9c907000000ffff',
      // The RFC has a literal and a match of four bytes. One match of five is shorter.
      '021300000000ffff',
      '000000ffff',
      '0300',
    ]);
  });

  it('lets later output stand alone after a reset', async () => {
    const message = text.subarray(0, 500);
    const encoder = raw.createEncoder({ dictionary: message });
    const [first, second, third] = [true, false, false].map((reset) => {
      encoder.push(message);
      return encoder.flush({ reset });
    });
    expect(sameBytes(inflateSoFar(second), message)).toBe(true);
    expect(() => inflateSoFar(third)).toThrow(/too far back/);

    const stream = node.createEncodeStream({ dictionary: message });
    for (const kind of [Z_FULL_FLUSH, Z_SYNC_FLUSH, Z_SYNC_FLUSH]) {
      stream.write(message);
      stream.flush(kind);
    }
    const expected = concatBytes([first, second, third, encoder.finish()]);
    expect(sameBytes(concatBytes(await stream.end().toArray()), expected)).toBe(true);
  });

  it('waits for the segments that workers have', async () => {
    const chunks = [text, text.subarray(0, 100), text.subarray(0, SEGMENT)];
    const stream = raw.encodeStream({ level: 9, workers: 2, flushEachChunk: true });
    const expected = concatBytes(flushed(raw, chunks, { level: 9 }));
    expect(sameBytes(await throughStream(stream, chunks), expected)).toBe(true);
  });

  it("is within 5% of zlib's size for short messages", async () => {
    const messages = cut(text.subarray(0, 100_000), [200]);
    const theirs = nodeZlib.createDeflateRaw({ flush: Z_SYNC_FLUSH });
    for (const message of messages) theirs.write(message);
    const { length } = concatBytes(await theirs.end().toArray());
    expect(concatBytes(flushed(raw, messages)).length).toBeLessThan(1.05 * length);
  });

  it('goes on past the room that an instance has', () => {
    const pieces = flushed(raw, cut(text, [9000]));
    expect(sameBytes(nodeZlib.inflateRawSync(concatBytes(pieces)), text)).toBe(true);
  });
});

describe('shared instances', () => {
  it('do not change the bytes, whenever a stream loses one', () => {
    const lengths = fc.array(fc.oneof(fc.nat(6), fc.nat(400), fc.nat(20_000)), {
      minLength: 8,
      maxLength: 16,
    });
    const options = fc.record({
      level: fc.integer({ min: 1, max: 9 }),
      windowBits: fc.constantFrom(9, 12, 15, 15),
    });
    const sources = [
      text,
      text.map((byte) => byte & 1),
      randomBytes(320_000).map((byte) => byte & 15),
    ];
    const property = fc.property(
      lengths,
      options,
      fc.nat(2),
      fc.nat(255),
      (sizes, options, kind, mask) => {
        let at = 0;
        const messages = sizes.map((size) => sources[kind].subarray(at, (at += size)));
        const alone = concatBytes(flushed(raw, messages, options));
        const evict = (i) => (mask >> (i % 8)) & 1 || crowdOut(text.subarray(0, 50));
        expect(sameBytes(concatBytes(flushed(raw, messages, options, evict)), alone)).toBe(true);
        expect(sameBytes(nodeZlib.inflateRawSync(alone), concatBytes(messages))).toBe(true);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 40 });
  });

  it("give an ended stream's buffer to only one of the next", () => {
    const bodies = [0, 1, 2].map((i) => text.subarray(4000 * i, 4000 * (i + 1)));
    const started = (body) => {
      const encoder = raw.createEncoder();
      encoder.push(body);
      return encoder;
    };
    const first = started(bodies[0]).finish();
    const next = bodies.slice(1).map(started);
    expect([first, ...next.map((one) => one.finish())].map((file) => raw.decode(file))).toEqual(
      bodies,
    );
  });

  it("do not let a stream match another's data", () => {
    const secret = randomBytes(1000);
    const messages = [utf8('guess: '), secret.subarray(0, 300), secret.subarray(300)];
    const pieces = flushed(raw, messages, {}, () => crowdOut(secret));
    expect(concatBytes(pieces).length).toBeGreaterThan(secret.length);
    expect(sameBytes(nodeZlib.inflateRawSync(concatBytes(pieces)), concatBytes(messages))).toBe(
      true,
    );
  });
});

describe('windowBits', () => {
  // With an output buffer this small, zlib has only its window to copy from.
  const inflateWithin = (bytes, windowBits) =>
    nodeZlib.inflateRawSync(bytes, { windowBits, chunkSize: 64 });
  const sample = text.subarray(0, 40_000);

  it.each([1, 4, 6, 9, 10])('bounds every distance at level %i', (level) => {
    for (const windowBits of [9, 12]) {
      const options = { level, windowBits };
      for (const bytes of [
        raw.encode(sample, options),
        concatBytes(flushed(raw, cut(sample, [700]), options)),
      ]) {
        expect(sameBytes(inflateWithin(bytes, windowBits), sample)).toBe(true);
        expect(() => inflateWithin(bytes, windowBits - 1)).toThrow(/too far back/);
      }
    }
  });

  it.each([1, 6, 10])('reaches exactly as far as the window at level %i', (level) => {
    const [within, beyond] = [512, 513].map((period) => {
      const block = randomBytes(period);
      return raw.encode(concatBytes([block, block]), { level, windowBits: 9 }).length;
    });
    expect(within).toBeLessThan(600);
    expect(beyond).toBeGreaterThan(1026);
  });

  it.each([9, 12, 15])("is stated in zlib's header, for %i", (windowBits) => {
    expect(hex(zlib.encode('', { windowBits }))).toBe(
      hex(nodeZlib.deflateSync('', { windowBits })),
    );
  });
});

it("writes gzip's extra field, name, comment and system", () => {
  const options = { extra: fromHex('424302001b00'), name: 'a', comment: 'é', os: 3 };
  const file = gzip.encode('hi', options);
  expect(hex(file.subarray(0, 23))).toBe('1f8b081c0000000000030600424302001b006100c3a900');
  expect(fromUtf8(nodeZlib.gunzipSync(file))).toBe('hi');
});

it('joins a surrogate pair that is cut between two strings', () => {
  const encoder = raw.createEncoder();
  const chunks = ['a\ud83d', '\ude00\ud83d', utf8('b'), '\ud83d'];
  const pieces = chunks.flatMap((chunk) => [encoder.push(chunk), encoder.flush()]);
  expect(fromUtf8(raw.decode(concatBytes([...pieces, encoder.finish()])))).toBe('a😀\ufffdb\ufffd');
});

it('copies a chunk and a dictionary, so that the caller may reuse them', () => {
  const [dictionary, chunk] = [text.slice(0, 100), text.slice(0, 100)];
  const encoder = zlib.createEncoder({ dictionary });
  const expected = zlib.encode(chunk, { dictionary });
  dictionary.fill(0);
  encoder.push(chunk);
  chunk.fill(0);
  expect(encoder.finish()).toEqual(expected);
});

it.each([
  ['windowBits of 8', () => raw.encode('', { windowBits: 8 }), /windowBits/],
  ['windowBits of 16', () => gzip.createEncoder({ windowBits: 16 }), /windowBits/],
  ['a long extra field', () => gzip.encode('', { extra: new Uint8Array(65_536) }), /extra/],
  ['a NUL in a comment', () => gzip.encode('', { comment: '\0' }), /comment/],
  ['a system of 256', () => gzip.encode('', { os: 256 }), /os/],
  ['a number as flushEachChunk', () => raw.encodeStream({ flushEachChunk: 1 }), /flushEachChunk/],
  ["zlib's constant as options", () => raw.createEncoder().flush(Z_SYNC_FLUSH), /options/],
  ['a number as a chunk', () => raw.createEncoder().push(1), /chunk/],
  ...['push', 'flush', 'finish'].map((method) => [
    `${method} after finish`,
    () => {
      const encoder = raw.createEncoder();
      encoder.finish();
      encoder[method]('');
    },
    /after finish/,
  ]),
])('refuses %s', (_, call, message) => {
  expect(catchCodecError(call)).toMatchObject({
    code: 'INVALID_ARGUMENT',
    message: expect.stringMatching(message),
  });
});
