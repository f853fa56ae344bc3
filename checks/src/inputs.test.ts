/** Every public function that takes data gives the same result for each form of the same bytes. */
import { runInNewContext } from 'node:vm';
import { randomBytes, throughStream, utf8 } from '@dopql/internal/testing';
import { describe, expect, it } from 'vitest';
import { api } from './exports.js';

/** These take weights, numbers, lists of symbols or a source to read from. */
const TAKES_NO_BYTES = [
  /\.(CodecError|UnmatchedLoopError)$/,
  /^arithmetic\.(exact\.\w+|AdaptiveModel|StaticModel|RangeEncoder)$/,
  /^arithmetic\/steps\.(interval|radix|radixDecode)Steps$/,
  /^huffman\/steps\.(prefixEn|prefixDe|fgkDe|vitterDe)codeSteps$/,
  /^entropy\/steps\.entropySteps$/,
  /\.(en|de)code(Runs|Words)$|^rle\.rankRuns\./,
  /^(container\.unpackPieces|vm\.generateWords)$/,
  /^huffman\/steps\.(tree|canonical|shannonFano|extended|twoQueue)Steps$/,
  /^lz\/steps\.lz7[78]DecodeSteps$/,
  /^arithmetic\/steps\.intervalDecodeSteps$/,
  /^bzip2\.(createIndex|readRange)$/,
  /^flac\.(encode|createEncoder)$/,
  /^entropy\.(compressionRatio|distributionEntropy|entropyRate|stationaryDistribution)$/,
  /^huffman\.(buildTree|canonicalCodes|codeLengths|extendedCode|shannonFanoCodes|treeCodes)$/,
  /^huffman\.(createCode|BitWriter)$/,
  /^lz(\/steps)?\.(lz77\.decodeTriples|lzw\.decodeCodes|lzwDecodeSteps)$/,
];
/** Its counts are text as bytes, but run lengths in a wider array. Its own tests try both. */
const COCO_COUNTS = /^rle\.cocoMask\.decode$/;
/** Node itself turns what is written to these into Buffers. */
const NODE_STREAMS = /\/node\./;
/** They take what pako takes, which their own tests check. */
const PAKO_COMPAT = /^pako1?-compat\./;

/** The same bytes in the middle of a larger buffer. */
const inside = (View) => (bytes) => {
  const { buffer } = Uint8Array.of(9, 9, 9, 9, ...bytes, 9, 9, 9, 9);
  return new View(buffer, 4, bytes.length / (View.BYTES_PER_ELEMENT ?? 1));
};
const copyTo = (buffer, bytes) => (new Uint8Array(buffer).set(bytes), buffer);

const BYTE_FORMS = {
  Buffer: (bytes) => Buffer.from(bytes),
  ArrayBuffer: (bytes) => bytes.slice().buffer,
  SharedArrayBuffer: (bytes) => copyTo(new SharedArrayBuffer(bytes.length), bytes),
  'resizable ArrayBuffer': (bytes) =>
    copyTo(new ArrayBuffer(bytes.length, { maxByteLength: 9999 }), bytes),
  'ArrayBuffer of another realm': (bytes) =>
    runInNewContext('new Uint8Array(bytes).buffer', { bytes }),
  'Uint8Array of another realm': (bytes) => runInNewContext('new Uint8Array(bytes)', { bytes }),
  Uint8Array: inside(Uint8Array),
  DataView: inside(DataView),
};
const VIEWS = {
  ...BYTE_FORMS,
  ...Object.fromEntries(
    [Int8Array, Uint8ClampedArray, Uint16Array, Float32Array].map((View) => [
      View.name,
      inside(View),
    ]),
  ),
};
const INTEGER_ARRAYS = [
  Int8Array,
  Uint8ClampedArray,
  Int16Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
  BigInt64Array,
  BigUint64Array,
];
const filled = (Kind, values) => Kind.from(values, Kind.name.startsWith('Big') ? BigInt : Number);
const string = (bytes) => new TextDecoder().decode(bytes);

const sameElements = Object.fromEntries(
  [Array, ...INTEGER_ARRAYS].map((Kind) => [Kind.name, (bytes) => filled(Kind, bytes)]),
);
const anyElements = {
  ...BYTE_FORMS,
  ...sameElements,
  Float32Array: (bytes) => filled(Float32Array, bytes),
};
const FORMS = {
  bytes: VIEWS,
  bytesOrString: { ...VIEWS, string },
  symbols: { ...BYTE_FORMS, ...sameElements, string },
  deltas: BYTE_FORMS,
  pixels: anyElements,
  elements: { ...anyElements, string },
  values: { ...BYTE_FORMS, string },
};

/** Runs a synchronous coder on one chunk. */
function pushed(create, input) {
  const coder = create();
  return [coder.push(input), coder.finish()];
}

/** The first input that `make` gives from some message, of a length that every view can cover. */
function sample(make) {
  // Multiples of four go first, since Z85 takes no other length.
  for (const extra of [0, 1, 2, 3]) {
    for (let count = 1; count < 99; count++) {
      const made = make(randomBytes(4 * count + extra).map((byte) => 97 + (byte % 3)));
      const bytes = typeof made === 'string' ? utf8(made) : made;
      if (bytes.length % 4 === 0) return bytes;
    }
  }
  throw new Error('no sample has a length divisible by four: give the new decoder a row in TABLE');
}

const message = utf8('é€😀 banana');
const ascii = utf8('mississippi!');
const order = api['sais.suffixArray'](ascii);
const program = utf8('iii p riii ld q ro  ');
const packed = sample(api['container.encode']);
const eightBits = new Array(256).fill(8);
const bz2 = sample(api['bzip2.encode']);
const flac = sample((bytes) =>
  api['flac.encode']({ sampleRate: 8000, bitsPerSample: 16, channels: [Int16Array.from(bytes)] }),
);
const plain = (call, input) => call(input);

/** Rows of: the paths, the forms that they take, their input, and how they are called. */
const TABLE = [
  [/^rle\/steps\.decodeSteps$/, 'bytes', utf8('3A2B4C1D')],
  [/^base85\/steps\.decodeSteps$/, 'bytesOrString', utf8('NM&qnZy<MXa%^NF ')],
  [/^(sais|dc3|dc3\/steps)\.suffixArray(Steps)?$/, 'symbols', ascii],
  [/^sais\.lcpArray$/, 'symbols', ascii, (call, text) => call(text, order)],
  [
    /^sais\.(findRange|findOccurrences|countOccurrences)$/,
    'symbols',
    ascii,
    (call, input) => [call(input, order, 'ssi'), call(ascii, order, input)],
  ],
  [
    /^sais\.createTextIndex$/,
    'values',
    ascii,
    (call, input) => [call([input]).locate('ssi'), call([ascii]).locate(input)],
  ],
  [/^rle\.textRuns\.decode$/, 'bytesOrString', utf8('3A2B4C1D')],
  [/^rle\.valueRuns\.encode$/, 'elements', ascii, (call, input) => call(input).lengths],
  [
    /^rle\.valueRuns\.decode$/,
    'elements',
    utf8('abcd'),
    (call, values) => call({ values, lengths: [1, 2, 3, 4] }).length,
  ],
  [
    /^rle\.cocoMask\.encode$/,
    'pixels',
    Uint8Array.of(0, 1, 0, 1),
    (call, mask) => call(mask, { width: 2, height: 2 }),
  ],
  [/^delta\.encode$/, 'values', message],
  [/^delta\.decode$/, 'deltas', message],
  [
    /^bwt(\/steps)?\.(decode|decodeSteps|followingSteps)$/,
    'bytes',
    api['bwt.encode'](message).data,
    (call, data) => call({ data, index: 1 }),
  ],
  [/^bwt\/steps\.sortingSteps$/, 'bytesOrString', api['bwt.encode']('bananas$').data],
  [/^mtf\/steps\.decodeSteps$/, 'bytes', message],
  [/^huffman\.encodeSymbols$/, 'bytesOrString', message, (call, input) => call(input, eightBits)],
  [/^huffman\.BitReader$/, 'bytes', message, (Reader, input) => new Reader(input).read(32)],
  [/^huffman\.decodeSymbols$/, 'bytes', message, (call, input) => call(input, eightBits)],
  [
    /^arithmetic\.RangeDecoder$/,
    'bytes',
    message,
    (Decoder, input) => new Decoder(input).peek(2 ** 30),
  ],
  [/^deflate\.(crc32|adler32)$/, 'bytesOrString', message],
  [/^deflate.*\.createEncoder$/, 'bytesOrString', message, pushed],
  [/^deflate.(auto|gzip)\.createDecoder$/, 'bytes', sample(api['deflate.gzip.encode']), pushed],
  [/^deflate.zlib\.createDecoder$/, 'bytes', sample(api['deflate.zlib.encode']), pushed],
  [/^deflate\.createDecoder$/, 'bytes', sample(api['deflate.encode']), pushed],
  [/^deflate\.auto\.decode/, 'bytes', sample(api['deflate.gzip.encode'])],
  [/^flac\.createDecoder$/, 'bytes', flac, pushed],
  [/^flac\.(decode|readInfo|toWav)/, 'bytes', flac],
  [/^flac\.fromWav/, 'bytes', api['flac.toWav'](flac)],
  [/^bzip2\.listBlocks$/, 'bytes', bz2],
  [
    /^bzip2\.decodeBlock$/,
    'bytes',
    bz2,
    (call, input) => call(input, api['bzip2.listBlocks'](bz2)[0].bitOffset),
  ],
  [/^vm\.(run|validate|commandsOf|parse)$|^container\.pack$/, 'bytesOrString', program],
  [/^vm\.runChunks$/, 'bytesOrString', program, (call, input) => [...call(input)]],
  [/^vm\.runStream$/, 'bytesOrString', program, (call, input) => new Response(call(input)).text()],
  [/^vm\.Machine$/, 'bytesOrString', program, (Machine, input) => new Machine(input).program],
  [
    /^container(\/steps)?\.(decode|decodeAsync|unpack|inspect|isPacked|stagesOf|diagnose|findAll)$/,
    'bytesOrString',
    packed,
  ],
  [/^container\.detectEncoding$/, 'bytes', Uint8Array.of(0, 105, 0, 111)],
  [/\.ascii85\.decodePrefix$/, 'bytesOrString', utf8('87cURD]j7B~>\nEI\n')],
  [
    /\.(encode(Async|Stream|Codes|Triples)?|countSymbols|generate|strategiesFor|entropy|conditionalEntropy|(encode|ppm|huffman|fgk|vitter|lz77|lz78|lzwEncode)Steps)$/,
    'bytesOrString',
    message,
  ],
];

/** Any other decoder reads what the encoder beside it wrote. */
function rowOf(path) {
  const row = TABLE.find(([paths]) => paths.test(path));
  if (row) return row.slice(1);
  const [, codec] = /^(.+)\.decode(Async|Stream|Prefix)?$/.exec(path) ?? [];
  return (
    codec && [path.startsWith('base85') ? 'bytesOrString' : 'bytes', sample(api[`${codec}.encode`])]
  );
}

const paths = Object.keys(api).filter(
  (path) =>
    ![...TAKES_NO_BYTES, COCO_COUNTS, NODE_STREAMS, PAKO_COMPAT].some((exempt) =>
      exempt.test(path),
    ),
);

it('has a row for every export', () => {
  expect(paths.filter((path) => !rowOf(path))).toEqual([]);
  expect(TABLE.filter(([row]) => !paths.some((path) => row.test(path)))).toEqual([]);
});

describe.each(paths.filter(rowOf))('%s', (path) => {
  const streamed = (open, input) => throughStream(open(), [input]);
  const [kind, bytes, use = path.endsWith('Stream') ? streamed : plain] = rowOf(path);
  const run = async (input) => use(api[path], input);

  it('reads every form as it reads a Uint8Array', async () => {
    const expected = await run(bytes);
    for (const [name, form] of Object.entries(FORMS[kind])) {
      // The steps show 64-bit values by their ranks.
      if (path.startsWith('dc3/steps') && name.startsWith('Big')) continue;
      expect(await run(form(bytes)), name).toEqual(expected);
    }
  });

  it('refuses any other', async () => {
    const transferred = new Uint16Array(8);
    structuredClone(transferred, { transfer: [transferred.buffer] });
    const others = [null, 7, { length: 4 }, transferred, transferred.buffer];
    if (!FORMS[kind].string) others.push('text');
    if (!FORMS[kind].Array) others.push([...bytes]);
    if (!FORMS[kind].Float32Array) others.push(new Float32Array(bytes));
    for (const other of others) {
      await expect(run(other)).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' });
    }
  });
});

describe.each(INTEGER_ARRAYS.map((Kind) => [Kind.name, Kind]))('%s', (_, Kind) => {
  it('keeps its kind and its elements in delta', () => {
    expect(api['delta.encode'](filled(Kind, [5, 7, 100]))).toEqual(filled(Kind, [5, 2, 93]));
    expect(api['delta.decode'](filled(Kind, [5, 2, 93]))).toEqual(filled(Kind, [5, 7, 100]));
  });

  it('is sorted by value, with its sign', () => {
    const text = filled(Kind, [1, -128, 127, 2]);
    for (const sort of [api['sais.suffixArray'], api['dc3.suffixArray']]) {
      const expected = [0, 1, 2, 3].sort((a, b) => Number(text[a] - text[b]));
      expect([...sort(text)]).toEqual(expected);
    }
  });
});

it.each(['sais', 'dc3'])('%s sorts a string by its UTF-16 units', (sorter) => {
  const text = 'é😀\uffffa😀\ud800é';
  const starts = Array.from({ length: text.length }, (_, start) => start);
  starts.sort((a, b) => (text.slice(a) < text.slice(b) ? -1 : 1));
  expect([...api[`${sorter}.suffixArray`](text)]).toEqual(starts);
});
