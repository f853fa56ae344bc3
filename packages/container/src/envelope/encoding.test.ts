import { catchCodecError, utf8 } from '@dopql/internal/testing';
import { expect, it, onTestFinished, vi } from 'vitest';
import { decode, encode, isPacked, pack, unpack } from '../index.js';

it('reads shared memory where TextDecoder refuses it, as in browsers', () => {
  const { decode } = TextDecoder.prototype;
  const spy = vi.spyOn(TextDecoder.prototype, 'decode').mockImplementation(function (bytes) {
    if (bytes.buffer instanceof SharedArrayBuffer) throw new TypeError('must not be shared');
    return decode.call(this, bytes);
  });
  onTestFinished(() => spy.mockRestore());
  const file = utf8(pack('io'));
  const shared = new Uint8Array(new SharedArrayBuffer(file.length + 1), 1);
  shared.set(file);
  expect(unpack(shared)).toBe('io');
});

it('refuses an array whose memory was transferred', () => {
  const bytes = utf8(pack('io'));
  structuredClone(bytes, { transfer: [bytes.buffer] });
  for (const read of [isPacked, pack, unpack]) {
    expect(catchCodecError(() => read(bytes)).code).toBe('INVALID_ARGUMENT');
  }
});

it.each([pack, unpack, isPacked])('names the accepted types when refusing another', (read) => {
  expect(catchCodecError(() => read([1])).message).toBe(
    'the input must be a string, an ArrayBuffer or a view of one, not Array',
  );
});

it.each(['utf8', 'utf16le'])('needs neither TextEncoder nor TextDecoder for %s', (encoding) => {
  const message = 'Zoë 🌏 '.repeat(40);
  const text = encode(message);
  onTestFinished(() => vi.unstubAllGlobals());
  vi.stubGlobal('TextEncoder', undefined).stubGlobal('TextDecoder', undefined);
  expect(encode(message)).toBe(text);
  const file = Buffer.from(`\ufeff«${text}»`, encoding);
  expect(Buffer.from(decode(file)).toString()).toBe(message);
  expect(pack(Buffer.from(unpack(file), encoding))).toBe(text);
});
