/** Every decoder and parser, with a way to make its valid input. */
import assert from 'node:assert/strict';
import * as arithmetic from '@dopql/arithmetic';
import { radixDecodeSteps, radixSteps } from '@dopql/arithmetic/steps';
import * as base85 from '@dopql/base85';
import * as lite from '@dopql/base85/lite';
import * as bwt from '@dopql/bwt';
import { sortingSteps } from '@dopql/bwt/steps';
import * as bzip2 from '@dopql/bzip2';
import { collect, compress, decompress, fromBytes, type FormatName } from '@dopql/catalog';
import { through, type Chunks } from '@dopql/catalog/chunks';
import * as container from '@dopql/container';
import { diagnose } from '@dopql/container/steps';
import * as deflate from '@dopql/deflate';
import * as delta from '@dopql/delta';
import * as huffman from '@dopql/huffman';
import { prefixDecodeSteps, prefixEncodeSteps } from '@dopql/huffman/steps';
import { concatBytes, type TruncationOptions } from '@dopql/internal';
import { fibonacciBytes, proseBytes, randomBytes, repeatedByte } from '@dopql/internal/samples';
import * as lz from '@dopql/lz';
import * as mtf from '@dopql/mtf';
import * as rle from '@dopql/rle';
import * as vm from '@dopql/vm';
import { FLAC_TARGETS } from './flac.js';
import type { Random } from './mutate.js';
import { WAV_TARGETS } from './wav.js';

export interface Target {
  write(sample: Uint8Array): Uint8Array | Promise<Uint8Array>;
  /** May throw a CodecError, and nothing else. `sample` is what the input held before it was mutated. */
  read(input: Uint8Array, random: Random, sample: Uint8Array): unknown;
}

const utf8 = (text: string): Uint8Array => new TextEncoder().encode(text);
const latin1 = (bytes: Uint8Array): string => Buffer.from(bytes).toString('latin1');

export const SAMPLES = [
  new Uint8Array(0),
  utf8('a'),
  utf8('abracadabra 0123456789\\'),
  repeatedByte(700),
  fibonacciBytes(300),
  randomBytes(250),
  proseBytes(500),
  // Long enough to widen LZW's codes, and to leave every codec's path for short input.
  concatBytes([proseBytes(2500), new Uint8Array(1200), randomBytes(600)]),
];

const LIMITS = { maxOutputLength: 2 ** 20, maxCommands: 2 ** 20, maxSteps: 2 ** 20 };

interface Codec<Options> {
  encode(bytes: Uint8Array, options?: Options): Uint8Array | string;
  decode(bytes: Uint8Array, options?: Options & typeof LIMITS): unknown;
}

function oneCall<Options extends object>(
  codec: Codec<Options>,
  options?: Options & TruncationOptions,
): Target {
  return {
    write(sample) {
      const encoded = codec.encode(sample, options);
      return typeof encoded === 'string' ? utf8(encoded) : encoded;
    },
    read: (input) => codec.decode(input, { ...(options as Options), ...LIMITS }),
  };
}

/** For the `/lite` decoders, which refuse the options that they lack. */
function withoutLimits(
  encode: (bytes: Uint8Array) => string,
  decode: (text: Uint8Array) => unknown,
): Target {
  return { write: (sample) => utf8(encode(sample)), read: (input) => decode(input) };
}

async function* cutAtRandom(input: Uint8Array, random: Random): Chunks {
  for (let at = 0; at < input.length;) yield input.subarray(at, (at += 1 + random(input.length)));
}

function streamed(
  codec: Codec<object> & { decodeStream(): TransformStream<Uint8Array, Uint8Array> },
): Target {
  return {
    write: oneCall(codec).write,
    async read(input, random) {
      let length = 0;
      for await (const piece of through(cutAtRandom(input, random), codec.decodeStream())) {
        // A stream has no limit: its reader decides when it has had enough.
        if ((length += piece.length) > LIMITS.maxOutputLength) break;
      }
    },
  };
}

/** A file with a checksum owes more: the right bytes, or an error. */
function checksummed(format: FormatName): Target {
  return {
    write: (sample) => collect(compress(fromBytes(sample), format)),
    async read(input, random, sample) {
      const bytes = await collect(decompress(cutAtRandom(input, random), { ...LIMITS, format }));
      if (Buffer.compare(bytes, sample) !== 0) throw new Error('damage went unnoticed');
    },
  };
}

const shortened = (sample: Uint8Array): Uint8Array => sample.subarray(0, 120);
const MAGIC = 'DIROPQLZ';
const HEADER_LENGTH = 33;

/** Mutates beneath the Base85 and fixes the length field, to get past the first checks. */
const containerBytes: Target = {
  write: (sample) => base85.decode(container.encode(shortened(sample)).slice(MAGIC.length)),
  read(input) {
    if (input.length >= HEADER_LENGTH) {
      new DataView(input.buffer).setBigUint64(0, BigInt(input.length - HEADER_LENGTH));
    }
    return container.decode(MAGIC + base85.encode(input), LIMITS);
  },
};

/** Throws no CodecError, and finds a fault exactly where `decode` fails or gives another message. */
const diagnosis: Target = {
  write: (sample) => utf8(container.encode(shortened(sample), { wrap: 60 })),
  read(text, random, sample) {
    const message = random(2) === 0 ? shortened(sample) : undefined;
    const { fault } = neverRefusing(() => diagnose(text, { ...LIMITS, message }));
    let isRight = false;
    try {
      const output = container.decode(text, LIMITS);
      isRight = !message || latin1(output) === latin1(message);
    } finally {
      assert.equal(fault === undefined, isRight, 'diagnose and decode disagree');
    }
  },
};

/** Lists messages in order, and each text decodes unless it has an error. */
const allMessages: Target = {
  write(sample) {
    const quoted = container.encode(shortened(sample), { wrap: 60 }).replace(/^/gm, '> ');
    return utf8(`${quoted}\nSee (${container.encode('Hi')}), or:\n${quoted}`);
  },
  read(input) {
    let reached = 0;
    for (const { text, start, end, error } of neverRefusing(() =>
      container.findAll(input, LIMITS),
    )) {
      assert.ok(reached <= start && start < end, 'the messages overlap');
      reached = end;
      if (!error) neverRefusing(() => container.unpackPieces(text, LIMITS));
    }
  },
};

function neverRefusing<Result>(call: () => Result): Result {
  try {
    return call();
  } catch (cause) {
    throw new Error(`it threw ${cause}`, { cause });
  }
}

/** Hot loops, so that mutants reach the compiler too. */
const LOOPS = `${'i'.repeat(90)} p r ${'i'.repeat(90)} p r iii p r i l d q l d q r r o l l l d q\n`;

function source(read: (input: Uint8Array) => unknown): Target {
  return { write: (sample) => utf8(`É\r\n${LOOPS}${vm.generate(shortened(sample))}`), read };
}

const huffmanSymbols: Target = {
  write(sample) {
    const symbols = sample.map((byte) => byte % 16);
    const lengths = huffman.codeLengths(huffman.countSymbols(symbols, 16));
    return concatBytes([lengths, huffman.encodeSymbols(symbols, lengths).bytes]);
  },
  read: (input) => huffman.decodeSymbols(input.subarray(16), input.subarray(0, 16), LIMITS),
};

/** An incomplete code, as 32 lengths and then codewords. `read` must agree with `decode`. */
function huffmanCode(bitOrder: 'msb' | 'lsb', firstSymbol: number): Target {
  const codeOf = (lengths: Uint8Array): huffman.Code =>
    huffman.createCode({ lengths: concatBytes([new Uint8Array(firstSymbol), lengths]) });
  const options = { ...LIMITS, bitOrder, padWith: 1 } as const;
  return {
    write(sample) {
      const symbols = sample.map((byte) => byte % 32);
      const lengths = huffman.codeLengths(huffman.countSymbols(symbols, 32));
      const spare = lengths.map((length) => length && length + 1);
      const shifted = Uint16Array.from(symbols, (symbol) => firstSymbol + symbol);
      return concatBytes([spare, codeOf(spare).encode(shifted, options).bytes]);
    },
    read(input) {
      const code = codeOf(input.subarray(0, 32));
      const reader = new huffman.BitReader(input.subarray(32), options);
      for (const symbol of code.decode(input.subarray(32), options)) {
        if (code.read(reader) !== symbol) throw new Error('read and decode disagree');
      }
    },
  };
}

const rangeDecoder: Target = {
  write(sample) {
    const encoder = new arithmetic.RangeEncoder();
    for (const byte of shortened(sample)) encoder.encode(byte * 3, 3, 768);
    return encoder.finish();
  },
  read(input, _, sample) {
    const decoder = new arithmetic.RangeDecoder(input);
    shortened(sample).forEach(() => decoder.consume(Math.floor(decoder.peek(768) / 3) * 3, 3));
    decoder.finish();
  },
};

/** Whatever happens to the file, a range of it is right or is refused. */
const bzip2Range: Target = {
  write: (sample) => bzip2.encode(sample),
  async read(input, random, sample) {
    const index = await bzip2.createIndex(bzip2.encode(sample));
    const start = random(sample.length + 1);
    const end = start + random(sample.length + 1);
    // A function has no length, so a file of another size is read too.
    const bytes = await bzip2.readRange((from, to) => input.subarray(from, to), index, start, end);
    if (Buffer.compare(bytes, sample.subarray(start, end)) !== 0) {
      throw new Error('damage went unnoticed');
    }
  },
};

const bzip2Index: Target = {
  write: async (sample) => utf8(JSON.stringify(await bzip2.createIndex(bzip2.encode(sample)))),
  read(input, random, sample) {
    let index;
    try {
      index = JSON.parse(latin1(input)) as bzip2.BlockIndex;
    } catch {
      return undefined;
    }
    return bzip2.readRange(
      bzip2.encode(sample),
      index,
      random(sample.length + 1),
      Infinity,
      LIMITS,
    );
  },
};

/** Whatever decodes must encode to counts that give the same mask. */
const cocoMask: Target = {
  write(sample) {
    const mask = Uint8Array.from({ length: 3 * sample.length }, (_, i) => sample[i >> 2] & 1);
    return utf8(rle.cocoMask.encode(mask, { width: sample.length, height: 3 }).counts);
  },
  read(input, random, { length: width }) {
    const counts = [input, latin1(input), [...input]][random(3)];
    const mask = rle.cocoMask.decode({ size: [3, width], counts }, LIMITS);
    const again = rle.cocoMask.decode(rle.cocoMask.encode(mask, { width, height: 3 }));
    if (Buffer.compare(mask, again) !== 0) throw new Error('the mask changed');
  },
};

const valueRuns: Target = {
  write(sample) {
    const values = shortened(sample);
    return utf8(
      JSON.stringify(rle.valueRuns.encode(sample.length % 2 ? [...values] : latin1(values))),
    );
  },
  read(input) {
    let runs;
    try {
      runs = JSON.parse(new TextDecoder().decode(input)) as rle.ValueRuns<string | unknown[]>;
    } catch {
      return undefined;
    }
    return rle.valueRuns.decode(runs, LIMITS);
  },
};

const ODDS = { a: 0.1, b: 0.2, c: 0.7 };
const CODEWORDS = { a: '100', b: '11', c: '0' };
const letters = ({ length }: Uint8Array): string => 'cabcc'.repeat(length % 7);

export const TARGETS: Record<string, Target> = {
  base85: oneCall(base85),
  ascii85: oneCall(base85.ascii85, { frame: true, wrap: 30 }),
  'ascii85-truncated': oneCall(base85.ascii85, { frame: 'end' as const, allowTruncated: true }),
  z85: oneCall(base85.z85, { pad: true }),
  'base85-string': {
    ...oneCall(base85),
    read: (input) => base85.decode(new TextDecoder().decode(input)),
  },
  'base85-lite': withoutLimits((bytes) => lite.encode(bytes), lite.decode),
  'ascii85-lite': withoutLimits(
    (bytes) => lite.ascii85.encode(bytes, { frame: true }),
    lite.ascii85.decode,
  ),
  'z85-lite': withoutLimits((bytes) => lite.z85.encode(bytes, { pad: true }), lite.z85.decode),
  'ascii85-stream': streamed(base85.ascii85),
  bwt: {
    write: (sample) => bwt.encode(sample).data,
    read: (data, random) => bwt.decode({ data, index: random(data.length + 2) }),
  },
  'bwt-sorting': {
    write: (sample) => bwt.encode(`${letters(sample)}$`).data,
    read: (column) => sortingSteps(column),
  },
  mtf: {
    write: (sample) => sample.map((byte) => byte % 8),
    read: (ranks, random) => mtf.decode(ranks, { alphabet: random(2) ? 'abcdefgh' : undefined }),
  },
  delta: oneCall(delta, { width: 2, stride: 3 }),
  'delta-bits': oneCall(delta, { bits: 4, stride: 3, rowLength: 21 }),
  'delta-floats': oneCall(delta.floatPredictor, { stride: 2, rowLength: 10 }),
  'zero-runs': oneCall(rle.zeroRuns),
  'text-runs': oneCall(rle.textRuns),
  'text-runs-symbol-first': oneCall(rle.textRuns, { symbolFirst: true }),
  'text-runs-string': {
    ...oneCall(rle.textRuns),
    read: (input) => rle.textRuns.decode(new TextDecoder().decode(input), LIMITS),
  },
  'value-runs': valueRuns,
  'coco-mask': cocoMask,
  'bit-runs': oneCall(rle.bitRuns),
  'byte-runs': oneCall(rle.byteRuns),
  'pixel-runs': oneCall(rle.pixelRuns),
  packbits: oneCall(rle.packBits),
  'pdf-rle': oneCall(rle.pdfRunLength),
  'pdf-rle-truncated': oneCall(rle.pdfRunLength, { allowTruncated: true }),
  huffman: oneCall(huffman),
  'huffman-stream': streamed(huffman),
  'huffman-symbols': huffmanSymbols,
  'huffman-code': huffmanCode('msb', 0),
  'huffman-wide-code': huffmanCode('lsb', 300),
  'prefix-code': {
    write: (sample) => utf8(prefixEncodeSteps(letters(sample), CODEWORDS).bits),
    read: (bits) => prefixDecodeSteps(latin1(bits), CODEWORDS),
  },
  'extended-huffman': oneCall(huffman.extended),
  'shannon-fano': oneCall(huffman.shannonFano),
  fgk: oneCall(huffman.fgk),
  vitter: oneCall(huffman.vitter),
  'vitter-stream': streamed(huffman.vitter),
  lz77: oneCall(lz.lz77),
  lz78: oneCall(lz.lz78),
  'lz78-text': oneCall(lz.lz78, { form: 'text' as const }),
  'lz78-bare': oneCall(lz.lz78, { form: 'bare' as const }),
  'lz77-triples': {
    write: shortened,
    read(input) {
      const triples = lz.lz77.encodeTriples(input.subarray(3));
      const [at = 0, offset = 0, length = 0] = input;
      if (triples.length > 0)
        Object.assign(triples[at % triples.length], { offset: offset % 32, length });
      return lz.lz77.decodeTriples(triples, LIMITS);
    },
  },
  'lzw-codes': {
    write: (sample) => new Uint8Array(Uint16Array.from(lz.lzw.encodeCodes(sample)).buffer),
    read: (input) =>
      lz.lzw.decodeCodes([...new Uint16Array(input.buffer, 0, input.length >> 1)], LIMITS),
  },
  lzw: oneCall(lz.lzw, { maxBits: 9 }),
  'gif-lzw': oneCall(lz.gifLzw, { subBlocks: true }),
  'gif-lzw-truncated': oneCall(lz.gifLzw, { subBlocks: true, allowTruncated: true }),
  'tiff-lzw': oneCall(lz.tiffLzw),
  'pdf-lzw': oneCall(lz.pdfLzw, { earlyChange: 0 as const }),
  Z: oneCall(lz.unixCompress, { maxBits: 10 }),
  'Z-stream': streamed(lz.unixCompress),
  arithmetic: oneCall(arithmetic),
  'arithmetic-stream': streamed(arithmetic),
  'static-range': oneCall(arithmetic.staticRange),
  'range-decoder': rangeDecoder,
  exact: {
    write: (sample) => utf8(arithmetic.exact.encode(letters(sample), ODDS)),
    read: (bits) => arithmetic.exact.decode(latin1(bits), ODDS, { length: 30, terminator: 'a' }),
  },
  radix: {
    write: (sample) => utf8(radixSteps(letters(sample)).code),
    read: (code, _, sample) => radixDecodeSteps(latin1(code), letters(sample)),
  },
  ppm: oneCall(arithmetic.ppm),
  'ppm-textbook': oneCall(arithmetic.ppm, { estimator: 'textbook' as const, exclusion: false }),
  bzip2: oneCall(bzip2),
  'bzip2-prefix': oneCall({ encode: bzip2.encode, decode: bzip2.decodePrefix }),
  'bzip2-stream': streamed(bzip2),
  'bzip2-blocks': {
    write: (sample) => concatBytes([bzip2.encode(sample), bzip2.encode(shortened(sample))]),
    read: (input) =>
      bzip2.listBlocks(input).map(({ bitOffset }) => bzip2.decodeBlock(input, bitOffset, LIMITS)),
  },
  'bzip2-range': bzip2Range,
  'bzip2-index': bzip2Index,
  deflate: oneCall(deflate),
  'deflate-truncated': oneCall(deflate, { level: 1, allowTruncated: true }),
  'deflate-prefix': oneCall({ encode: deflate.encode, decode: deflate.decodePrefix }),
  zlib: oneCall(deflate.zlib, { dictionary: proseBytes(300, 2) }),
  gzip: oneCall<deflate.GzipEncodeOptions>(deflate.gzip, { name: 'é.txt' }),
  'gzip-stream': streamed(deflate.gzip),
  ...FLAC_TARGETS,
  ...WAV_TARGETS,
  'bz2-file': checksummed('bz2'),
  'gz-file': checksummed('gz'),
  'framed-stream': checksummed('fgk'),
  'framed-whole': checksummed('byte-runs'),
  dopqlz: {
    write: (sample) => utf8(`Hi: ${container.encode(shortened(sample), { wrap: 60 })}\n-- bye`),
    read: (text) => container.decode(text, LIMITS),
  },
  'dopqlz-bytes': containerBytes,
  diagnose: diagnosis,
  'find-all': allMessages,
  parse: source((input) => vm.parse(new TextDecoder().decode(input))),
  pack: source((input) => container.pack(input)),
  run: source((input) => vm.run(input, LIMITS)),
};
