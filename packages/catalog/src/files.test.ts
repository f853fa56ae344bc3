import { readFileSync } from 'node:fs';
import { crc32, deflateSync } from 'node:zlib';
import { CodecError } from '@dopql/internal';
import { cut, fromHex, proseBytes, randomBytes, sameBytes, utf8 } from '@dopql/internal/testing';
import { describe, expect, it } from 'vitest';
import { FORMATS } from './formats.js';
import {
  collect,
  compress,
  decompress,
  FORMAT_NAMES,
  formatsFor,
  GENERAL_FORMATS,
  tryFormat,
} from './index.js';

async function* inPieces(bytes, sizes = [Infinity]) {
  yield* cut(bytes, sizes);
}
const write = (bytes, format, sizes) => collect(compress(inPieces(bytes, sizes), format));
const read = (file, options, sizes) => collect(decompress(inPieces(file, sizes), options));
const golden = (name) =>
  new Uint8Array(readFileSync(new URL(`../golden/${name}`, import.meta.url)));
const SAMPLE = new Uint8Array([...proseBytes(3000), ...new Uint8Array(500), ...randomBytes(500)]);

describe.each(GENERAL_FORMATS)('%s', (format) => {
  const { frame, magic } = FORMATS[format];
  const options = frame || magic ? {} : { format };

  it('is read back, by its magic unless raw, however it is cut', async () => {
    for (const bytes of [SAMPLE, new Uint8Array(0)]) {
      const file = await write(bytes, format);
      expect(sameBytes(await write(bytes, format, [1, 700]), file)).toBe(true);
      expect(sameBytes(await read(file, options, [1, 2, 13, 500]), bytes)).toBe(true);
    }
  });

  it('is read back without a frame', async () => {
    const file = await collect(compress(inPieces(SAMPLE), format, { raw: true }));
    expect(file.length).toBeLessThanOrEqual(
      (await write(SAMPLE, format)).length - (frame ? 18 : 0),
    );
    expect(sameBytes(await read(file, { format, raw: true }, [1, 500]), SAMPLE)).toBe(true);
  });

  it('opens its golden file', async () => {
    expect(await read(golden(`sample.${format}`), options)).toEqual(golden('sample.txt'));
  });

  it('stops at maxOutputLength', async () => {
    const reading = read(await write(SAMPLE, format), {
      format,
      maxOutputLength: SAMPLE.length - 1,
    });
    await expect(reading).rejects.toMatchObject({ code: 'OUTPUT_LIMIT' });
  });
});

describe('flac', () => {
  const [wav, file] = [golden('sample.wav'), golden('sample.wav.flac')];

  it('is offered only for a WAV file', async () => {
    expect(formatsFor(wav)).toContain('flac');
    expect(formatsFor(SAMPLE)).not.toContain('flac');
    expect(await tryFormat(wav, 'flac')).toHaveProperty('size');
  });

  it('opens its golden file, also after an ID3 tag', async () => {
    const tag = [...utf8('ID3'), 3, 0, 0, 0, 0, 1, 0, ...new Uint8Array(128)];
    expect(await read(file, {}, [1, 500])).toEqual(wav);
    expect(await read(Uint8Array.of(...tag, ...file), {}, [7])).toEqual(wav);
  });

  it.each([
    ['MP3', [...utf8('ID3'), 4, 0, 0, 0, 0, 0, 0, 0xff, 0xfb]],
    ['Ogg', [...utf8('OggS'), 0, 2]],
    ['MP4', [0, 0, 0, 28, ...utf8('ftypM4A ')]],
    ['WMA', [0x30, 0x26, 0xb2, 0x75]],
  ])('names %s, whatever the file is called', async (name, bytes) => {
    await expect(read(Uint8Array.from(bytes))).rejects.toThrow(`in ${name} format`);
  });

  it('names the real format of a file that is called .flac', async () => {
    await expect(read(wav, { hint: 'flac' })).rejects.toThrow('in WAV format');
  });
});

describe.each(FORMAT_NAMES.filter((name) => FORMATS[name].frame))('framed %s', (format) => {
  it('never gives wrong bytes for a cut or a flipped bit', async () => {
    const bytes = utf8('abracadabra, aaaa');
    const file = await write(bytes, format);
    for (let at = 0; at < file.length; at++) {
      const limit = { maxOutputLength: 10_000 };
      await expect(read(file.subarray(0, at), limit)).rejects.toBeInstanceOf(CodecError);
      const flipped = file.with(at, file[at] ^ (1 << (at % 8)));
      const outcome = await read(flipped, limit).catch((error) => error);
      if (!(outcome instanceof CodecError)) expect(outcome).toEqual(bytes);
    }
  });
});

const expandsWhole = (name) =>
  FORMATS[name].frame &&
  !FORMATS[name].codec.decodeStream &&
  !['delta', 'mtf', 'bwt'].includes(name);

describe.each(FORMAT_NAMES.filter(expandsWhole))('framed %s, expanded in one call', (format) => {
  it("gives no byte of data that is longer than the trailer's length", async () => {
    const file = await write(SAMPLE, format);
    new DataView(file.buffer).setBigUint64(file.length - 12, BigInt(SAMPLE.length - 1));
    const first = decompress(inPieces(file)).next();
    await expect(first).rejects.toMatchObject({ code: 'CRC_MISMATCH' });
  });
});

describe('the frame', () => {
  it.each([
    ['a streaming codec', '01 01 00', 7],
    ['a codec that is read whole', '09 01 00', 7],
    ['the frame itself', '01', 6],
  ])('counts offsets from the start of the file for %s', async (_, hex, offset) => {
    const trailer = offset > 6 ? '00'.repeat(12) : '';
    await expect(read(fromHex(`89445051 01 ${hex} ${trailer}`))).rejects.toMatchObject({
      offset,
      message: expect.stringContaining(`offset ${offset}`),
    });
  });

  it("holds the magic, version, codec, payload, length and zlib's CRC-32", async () => {
    const crc = crc32('AAB').toString(16).padStart(8, '0');
    expect(await write(utf8('AAB'), 'byte-runs')).toEqual(
      fromHex(`89445051 01 0d 0241 0142 0000000000000003 ${crc}`),
    );
  });

  it('says that an empty file is empty', async () => {
    await expect(read(new Uint8Array(0))).rejects.toThrow('the file is empty');
  });

  it.each([
    ['no magic', '00 41', {}, 'UNKNOWN_FORMAT'],
    ['nothing', '', {}, 'UNKNOWN_FORMAT'],
    ['a later version', '89445051 02 0d', {}, 'UNSUPPORTED_VERSION'],
    ['a later codec', '89445051 01 ff', {}, 'UNKNOWN_FORMAT'],
    ['another format than asked', '89445051 01 0d', { format: 'lzw' }, 'UNKNOWN_FORMAT'],
    [
      'a damaged count',
      `89445051 01 10 ${'39'.repeat(9)} 41 ${'00'.repeat(12)}`,
      {},
      'CRC_MISMATCH',
    ],
    ['a wrong CRC', '89445051 01 0d 0141 0000000000000001 00000000', {}, 'CRC_MISMATCH'],
  ])('refuses %s', async (_, hex, options, code) => {
    await expect(read(fromHex(hex), options)).rejects.toMatchObject({ code });
  });
});

describe('a file with no magic at its start', () => {
  const message = async () => Buffer.from(await write(utf8('hi'), 'dopqlz'));

  it('is a .dopqlz if it is text that holds one', async () => {
    const mail = utf8(`${'Some words.\n'.repeat(9000)}${await message()}\nBye`);
    expect(await read(mail, {}, [1, 5000])).toEqual(utf8('hi'));
  });

  it('is not the message that an archive stores', async () => {
    const archive = utf8(`name\0\0\0\0${await message()}\n`);
    await expect(read(archive)).rejects.toMatchObject({ code: 'UNKNOWN_FORMAT' });
  });

  it('is zlib, at any level and with any window, even where it stores a message', async () => {
    const text = Buffer.concat([proseBytes(300), utf8('\n'), await message()]);
    for (const options of [{ level: 0 }, { level: 1 }, { level: 4 }, {}, { windowBits: 12 }]) {
      expect(sameBytes(await read(deflateSync(text, options)), text)).toBe(true);
    }
  });

  it('is not zlib for being a text that starts as zlib may', async () => {
    expect(await read(utf8(`x^2 ${await message()}`))).toEqual(utf8('hi'));
    await expect(read(utf8('HKEY_USERS'))).rejects.toThrow('no known magic');
  });

  it('takes the hint of a raw format, which a magic overrules', async () => {
    expect(await read(fromHex('fe41'), { hint: 'packbits' })).toEqual(utf8('AAA'));
    expect(await read(await write(utf8('hi'), 'bz2'), { hint: 'packbits' })).toEqual(utf8('hi'));
    await expect(read(fromHex('fe41'), { hint: 'bz2' })).rejects.toThrow('no known magic');
  });
});

describe.each(['gif-lzw', 'tiff-lzw', 'pdf-lzw', 'packbits', 'pdf-rle'])('cut-off %s', (format) => {
  it('gives a prefix of its data, with allowTruncated only', async () => {
    const file = (await write(SAMPLE, format)).subarray(0, -20);
    await expect(read(file, { format })).rejects.toMatchObject({ option: 'allowTruncated' });
    const bytes = await read(file, { format, allowTruncated: true });
    expect(bytes.length).toBeGreaterThan(SAMPLE.length - 30);
    expect(bytes).toEqual(SAMPLE.subarray(0, bytes.length));
  });
});

it('a trial reports the size of the whole file', async () => {
  const { length } = await write(SAMPLE, 'lzw');
  expect(await tryFormat(SAMPLE, 'lzw')).toMatchObject({ format: 'lzw', size: length });
});
