/**
 * Every public function checks its arguments. The published types say what each argument and each
 * option may be, so a new function or option is tried without being listed here.
 */
import { fileURLToPath } from 'node:url';
import { inspect } from 'node:util';
import { catchCodecError, throughStream, utf8 } from '@dopql/internal/testing';
import ts from 'typescript';
import { describe, expect, it } from 'vitest';
import { api, entries } from './exports.js';
import { halves, runs, text, validArguments } from './valid-arguments.js';

const {
  Any,
  BigIntLike,
  BooleanLike,
  Null,
  NumberLike,
  String: Text,
  Undefined,
  Unknown,
} = ts.TypeFlags;

const typeFiles = entries.map((entry) => {
  const options = { moduleResolution: ts.ModuleResolutionKind.Bundler };
  const { resolvedModule } = ts.resolveModuleName(
    entry,
    fileURLToPath(import.meta.url),
    options,
    ts.sys,
  );
  return resolvedModule.resolvedFileName;
});
const program = ts.createProgram(typeFiles, {
  strict: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.Preserve,
  types: [],
});
const checker = program.getTypeChecker();

function signaturesOf(path) {
  const [entry, ...names] = path.split('.');
  const file = program.getSourceFile(typeFiles[entries.indexOf(`@dopql/${entry}`)]);
  let type = checker.getTypeOfSymbol(checker.getSymbolAtLocation(file));
  for (const name of names) type = checker.getTypeOfSymbol(type.getProperty(name));
  return [...type.getCallSignatures(), ...type.getConstructSignatures()];
}

/** The types of a function's parameters, by its last overload. */
function parametersOf(path) {
  const { parameters } = signaturesOf(path).at(-1);
  return parameters
    .map((parameter) => checker.getTypeOfSymbol(parameter))
    .map((type) => checker.getBaseConstraintOfType(type) ?? type);
}

const membersOf = (type) => (type.isUnion() ? type.types : [type]);
const has = (flags) => (type) => Boolean(type.flags & (flags | Any | Unknown));
const isObject = has(ts.TypeFlags.Object | ts.TypeFlags.Intersection);
const isCallable = (type) => type.getCallSignatures().length > 0;
const isData = (type) => isObject(type) && !isCallable(type);
/** One of our own interfaces of plain data, such as a set of options. */
const isRecord = (type) =>
  isObject(type) &&
  type.getProperties().length > 0 &&
  type.getProperties().every((property) => !isCallable(checker.getTypeOfSymbol(property)));

/** Each value, and the types that may accept it. No count, size, weight or limit is NaN or negative. */
const WRONG_VALUES = [
  [undefined, has(Undefined)],
  [null, has(Null)],
  [true, has(BooleanLike)],
  [NaN, () => false],
  [-1, () => false],
  [1.5, has(NumberLike)],
  [2 ** 53, has(NumberLike)],
  [Infinity, has(NumberLike)],
  ['7', has(Text)],
  [7n, has(BigIntLike)],
  [Symbol('wrong'), () => false],
  [() => {}, isCallable],
  [Object.create(null), isData],
  [[], isData],
  [[undefined], isData],
  [{ length: -1 }, isData],
];

/** Yields each wrong form of `valid`: wrong as a whole, in one field, or in its first element. */
function* spoil(valid, type, place) {
  const members = membersOf(type);
  for (const [value, accepts] of WRONG_VALUES) {
    yield { place, value, spoilt: value, mayPass: members.some(accepts) };
  }
  if (Array.isArray(valid)) {
    const element = members.map((member) => member.getNumberIndexType()).findLast(Boolean);
    for (const inner of element ? spoil(valid[0], element, `${place}[0]`) : []) {
      yield { ...inner, spoilt: valid.with(0, inner.spoilt) };
    }
    return;
  }
  if (typeof valid !== 'object' && !place.match(/^\d$/)) return;
  for (const field of members.find(isRecord)?.getProperties() ?? []) {
    const { name } = field;
    for (const inner of spoil(valid?.[name], checker.getTypeOfSymbol(field), `${place}.${name}`)) {
      yield { ...inner, spoilt: { ...valid, [name]: inner.spoilt } };
    }
  }
}

/** Calls a function or a class, and reads a lazy result to its end. */
async function call(path, values) {
  const result = await (/\.[A-Z]\w+$/.test(path) ? new api[path](...values) : api[path](...values));
  const lazy = result?.runs ?? result;
  if (lazy?.[Symbol.iterator]) Array.from(lazy);
  await (result?.readable?.cancel?.() ?? result?.cancel?.() ?? result?.destroy?.());
}

/** These had no options in the first release: the paths, and the arguments that they had. */
const GAINED_OPTIONS = [
  ['rle.textRuns.encode', [text]],
  ['arithmetic.exact.encode', ['ab', halves]],
  ...['arithmetic', 'huffman', 'huffman.fgk', 'huffman.vitter'].map((codec) => [
    `${codec}.encodeStream`,
    [],
  ]),
  ...[
    'arithmetic',
    'huffman',
    'huffman.fgk',
    'huffman.vitter',
    'base85',
    'base85.ascii85',
    'base85.z85',
    'lz.unixCompress',
  ].map((codec) => [`${codec}.decodeStream`, []]),
];

/** Wrong values that a release took without harm, and so must still be taken. */
const HARMLESS = [
  // Null means the default.
  /^(delta\.|rle\.pixelRuns\.)\w+ 1\.width = null$/,
  // The form in use does not read the option.
  /^(lz\.lz78\.decode 1\.maxPhrases|rle\/steps\.\w+ 1\.width) =/,
  // The first release ignored these, and they change no byte of the output.
  /^\w+\/node\.\S+ 0\.(chunkSize|\w*[hH]ighWaterMark|readableObjectMode|allowHalfOpen|autoDestroy|emitClose) =/,
  /^\w+\/node\.\S+ 0\.(defaultEncoding|flush|finishFlush) = null$/,
  /^deflate\/node\S+DecodeStream 0\.flush =/,
  // As in zlib, this is the default level.
  /^deflate\S+ \d\.level = -1$/,
  // A function is an object without any of the options.
  /^base85\/lite\S+ 1 = \[Function/,
];

const takesIndex = (path, place, value) =>
  /number|string/.test(typeof value) &&
  GAINED_OPTIONS.some(([gained, { length }]) => gained === path && place === `${length}`);

it.each(Object.keys(api).filter((path) => !/Error$|^pako1?-compat/.test(path)))(
  '%s answers every wrong argument with a CodecError',
  async (path) => {
    const valid = validArguments(path);
    await call(path, valid);
    const faults = [];
    for (const [i, type] of parametersOf(path).entries()) {
      for (const { place, value, spoilt, mayPass } of spoil(valid[i], type, `${i}`)) {
        const values = Object.assign([...valid], { [i]: spoilt });
        const error = await call(path, values).catch((thrown) => thrown);
        const name = `${path} ${place} = ${inspect(value)}`;
        const isAllowed =
          mayPass || takesIndex(path, place, value) || HARMLESS.some((row) => row.test(name));
        if (error ? error.name !== 'CodecError' : !isAllowed)
          faults.push(`${name}: ${error ?? 'accepted'}`);
      }
    }
    expect(faults).toEqual([]);
  },
);

/** The names in the type of a function's last parameter, which is where options go. */
function optionsOf(path) {
  const last = parametersOf(path).at(-1);
  const record = last && membersOf(last).find(isObject);
  return record?.getProperties().map(({ name }) => name) ?? [];
}

describe('an option of a related function', () => {
  const paths = Object.keys(api).filter((path) => !/Error$|^pako/.test(path));
  const ownerOf = (path) => path.slice(0, path.lastIndexOf('.'));
  const takesSignal = (path) => optionsOf(path).includes('signal');
  const abortable = new Set(['container', ...paths.filter(takesSignal).map(ownerOf)]);
  const callWith = (path, options, values = validArguments(path)) =>
    api[path](...Object.assign([...values], { [parametersOf(path).length - 1]: options }));

  it.each(
    paths.filter(
      (path) =>
        abortable.has(ownerOf(path)) &&
        !/(Stream|Machine)$/.test(path) &&
        optionsOf(path).some((name) => /^(max(OutputLength|Commands|Bits)|level|pad)$/.test(name)),
    ),
  )('%s fails with the reason of an aborted signal', async (path) => {
    const attempt = async () => callWith(path, { signal: AbortSignal.abort('stop') });
    await expect(attempt()).rejects.toBe('stop');
  });

  it.each(paths.filter((path) => /Stream$/.test(path) && !path.includes('/node')))(
    '%s tells its reader of an aborted signal',
    async (path) => {
      const stream = callWith(path, { signal: AbortSignal.abort('stop') });
      await expect((stream.readable ?? stream).getReader().read()).rejects.toBe('stop');
    },
  );

  it.each([
    ['vm.run', 'ipq'],
    ['container.decode', api['container.pack']('ipq')],
  ])('%s ends when its onProgress aborts the signal', (path, input) => {
    const controller = new AbortController();
    const onProgress = () => controller.abort(new Error('stop'));
    const options = { signal: controller.signal, onProgress, maxSteps: Infinity };
    expect(() => api[path](input, options)).toThrow('stop');
  });

  it.each([
    ['base85.decode', 'variant', 'z85', 'rfc1924', 'use z85.decode', ['nm=QN']],
    ['base85.decodeStream', 'variant', 'ascii85', 'rfc1924', 'use ascii85.decode'],
    ['base85.ascii85.decodePrefix', 'variant', 'z85', 'ascii85', 'use z85.decode'],
    ['base85.z85.encode', 'variant', 'rfc1924', 'z85', 'use the top-level encode'],
    ['base85.encodeStream', 'variant', 'z85', 'rfc1924', 'use z85.encode'],
    ['base85/steps.encodeSteps', 'pad', true, false, 'zero bytes'],
    ['bwt.encode', 'sentinel', '$', false, 'append'],
    ['delta.floatPredictor.decode', 'bits', 16, 32, 'width'],
    ['huffman.buildTree', 'maxLength', 1, 2, 'use codeLengths'],
    ['huffman.treeCodes', 'maxLength', 1, 2, 'use codeLengths'],
    ['lz.tiffLzw.decode', 'earlyChange', 0, 1, 'use pdfLzw'],
    ['lz.lzw.decode', 'outputLength', 2, 4, 'subarray'],
    ['lz.unixCompress.decode', 'outputLength', 2, 4, 'subarray'],
    ['rle.pdfRunLength.decode', 'outputLength', 2, 4, 'subarray'],
    ['rle.byteRuns.decode', 'width', 3, 1, 'use pixelRuns'],
  ])('%s refuses a %s that it would ignore', (path, option, value, harmless, advice, values) => {
    const error = catchCodecError(() => callWith(path, { [option]: value }, values));
    expect(error).toMatchObject({ code: 'INVALID_ARGUMENT', option });
    expect(error.message).toContain(advice);
    for (const given of [harmless, null]) {
      expect(() => callWith(path, { [option]: given }, values)).not.toThrow();
    }
  });
});

describe('a function that has gained options', () => {
  it.each(GAINED_OPTIONS)('%s still works as a callback', async (path, values) => {
    const input = path.endsWith('decodeStream')
      ? api[path.replace('decodeStream', 'encode')](text)
      : text;
    const outcome = (result) => (result.readable ? throughStream(result, [input]) : result);
    const expected = await outcome(api[path](...values));
    const callback = api[path].bind(null, ...values.slice(0, -1));
    for (const element of values.length > 0 ? [values.at(-1)] : ['a.txt', 3, { name: 'a.txt' }]) {
      for (const result of [element, element].map(callback)) {
        expect(await outcome(result)).toEqual(expected);
      }
    }
  });

  it('does not ignore a radix in place of the options', () => {
    expect(() => api['arithmetic.exact.encode']('ab', halves, 10)).toThrow(/must be an object/);
  });

  it('still has the type of a callback', () => {
    // TypeScript binds only the last overload, so those with two arguments are left out.
    for (const [path, { length }] of GAINED_OPTIONS.filter(([, values]) => values.length < 2)) {
      expect(
        signaturesOf(path).map(({ parameters }) => parameters.length),
        path,
      ).toContain(length);
    }
  });
});

describe('runs', () => {
  const takers = {
    'mtf.encodeRuns': (input) => [input],
    'mtf.decodeRuns': (input) => [input],
    'rle.rankRuns.encode': (input) => [input],
    'bwt.decodeRuns': (input) => [{ runs: input, index: 2 }],
  };

  describe.each(Object.entries(takers))('given to %s', (path, argumentsFor) => {
    it.each([0, -1, 1.5, NaN, Infinity, 2 ** 53])('may not have a length of %d', async (length) => {
      const input = [...runs, { heads: utf8('ab'), lengths: Float64Array.of(1, length) }];
      await expect(call(path, argumentsFor(input))).rejects.toMatchObject({
        code: 'INVALID_ARGUMENT',
        offset: 3,
      });
    });

    it.each([5, '', new Uint8Array(0), runs[0]])('are refused at once if they are %o', (input) => {
      expect(() => api[path](...argumentsFor(input))).toThrow(/must be an iterable of batches/);
    });

    it('may not have lost their memory', async () => {
      const batch = structuredClone(runs[0]);
      structuredClone(batch, { transfer: [batch.heads.buffer, batch.lengths.buffer] });
      await expect(call(path, argumentsFor([batch]))).rejects.toThrow(/transferred/);
    });
  });

  it.each(['bwt.encodeWords', 'mtf.encodeRuns', 'mtf.decodeRuns', 'rle.rankRuns.decode'])(
    'from %s fail on a second reading',
    (path) => {
      const result = api[path](...validArguments(path));
      const read = () => Array.from(result.runs ?? result);
      expect(read()).toHaveLength(1);
      expect(read).toThrow(/only once/);
    },
  );
});

it.each([
  ['arithmetic.exact.encode', (pairs) => ['ab', pairs], halves],
  ['arithmetic.exact.interval', (pairs) => ['ab', pairs], halves],
  ['arithmetic.exact.decode', (pairs) => ['01', pairs, { length: 2 }], halves],
  ['arithmetic/steps.intervalSteps', (pairs) => ['ab', { probabilities: pairs }], halves],
  ['arithmetic/steps.intervalDecodeSteps', (pairs) => ['01', pairs, { length: 2 }], halves],
  ['huffman/steps.prefixEncodeSteps', (pairs) => ['ab', pairs], { a: '0', b: '1' }],
  ['huffman/steps.prefixDecodeSteps', (pairs) => ['01', pairs], { a: '0', b: '1' }],
])('%s takes pairs that can be read only once', (path, argumentsFor, table) => {
  const once = Object.entries(table).values();
  expect(api[path](...argumentsFor(once))).toEqual(api[path](...argumentsFor(table)));
});
