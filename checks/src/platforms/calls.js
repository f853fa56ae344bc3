/** Lists calls of every export, as JSON for replay.js. The JSON does not depend on byte order. */
import { deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { proseBytes } from '@dopql/internal/samples';
import { api } from '../exports.js';
import { text, validArguments } from '../valid-arguments.js';

/** Long enough for every kernel. */
const PROSE = proseBytes(12_000);
/** The `/steps` entries take only short input. */
const TAKES_PROSE = /^[^/]+(\/node|\/lite)?\./;
const TAKES_PROGRAM = /^vm\.(?!generate|strategiesFor)|^container\.pack$/;
const PROGRAM = api['vm.generate'](PROSE);
/** These return a stream or a coder, which is then fed. */
const IS_FED = /(?<!run)Stream$|\.create(En|De)coder$|^pako.*\.(De|In)flate$/;

const utf16 = (string) => Buffer.from(`\ufeff${string}`, 'utf16le');
const packed = api['container.encode']('é€😀 banana');
/** Calls in which byte order could show, but which the usual arguments do not reach. */
const SPECIAL_CALLS = [
  ...[2, 4, 8].flatMap((width) =>
    [false, true].flatMap((bigEndian) =>
      ['encode', 'decode', 'floatPredictor.encode', 'floatPredictor.decode'].map((name) => [
        `delta.${name}`,
        [PROSE, { width, bigEndian }],
      ]),
    ),
  ),
  ['delta.encode', [Int16Array.of(1, 300, -2)]],
  ['delta.decode', [Uint32Array.of(1, 70_000, 2)]],
  ['delta.floatPredictor.encode', [Float32Array.of(1, 2)]],
  ...['sais', 'dc3'].flatMap((sorter) =>
    ['aĀéa😀Āa', Uint16Array.of(256, 1, 256, 2), Int32Array.of(1, -256, 65_536)].map((symbols) => [
      `${sorter}.suffixArray`,
      [symbols],
    ]),
  ),
  ['sais.lcpArray', ['ĀaĀa', [3, 1, 2, 0]]],
  ['sais.findOccurrences', ['ĀaĀa', [3, 1, 2, 0], 'Āa']],
  ['sais.createTextIndex', [['Āa😀Āa', 'a😀Ā']]],
  ['rle.valueRuns.encode', [Float32Array.of(1.5, 1.5, 256)]],
  ['rle.valueRuns.decode', [{ values: Int16Array.of(256, 1), lengths: Uint32Array.of(2, 300) }]],
  ['rle.cocoMask.encode', [Uint16Array.of(0, 256, 256, 0), { width: 2, height: 2 }]],
  ['rle.cocoMask.decode', [{ size: [20, 20], counts: Uint16Array.of(256, 144) }]],
  ['entropy.conditionalEntropy', [PROSE, 3]],
  ['container.decode', [utf16(packed)]],
  ['container.decode', [utf16(packed).swap16()]],
  ['vm.run', [utf16('iiio')]],
  // Hot enough to be compiled.
  ['vm.run', ['dprdpriiirdprioldqlldqldqrro']],
];

function pakoInput(path, data) {
  if (/deflate(Raw)?$|\.gzip$/i.test(path)) return data;
  if (path.endsWith('Raw')) return deflateRawSync(data);
  return path.endsWith('ungzip') ? gzipSync(data) : deflateSync(data);
}

/** FLAC's coders take audio, which `data` becomes as samples of 16 bits. */
function fedFlacCall(path, data) {
  const audio = { sampleRate: 8000, bitsPerSample: 16, channels: [Int16Array.from(data)] };
  const file = api['flac.encode'](audio);
  if (path.endsWith('Encoder')) return { path, args: validArguments(path), input: audio.channels };
  return { path, args: [], input: /fromWav/i.test(path) ? api['flac.toWav'](file) : file };
}

function callOf(path, data) {
  const isPako = path.startsWith('pako');
  if (!IS_FED.test(path)) {
    return { path, args: isPako ? [pakoInput(path, data)] : validArguments(path, data) };
  }
  if (path.startsWith('flac')) return fedFlacCall(path, data);
  const decode = path.replace('/node', '').replace(/(decodeStream|createDecode\w+)$/, 'decode');
  if (isPako) return { path, args: [], input: pakoInput(path, data) };
  return { path, args: [], input: /decode/i.test(path) ? validArguments(decode, data)[0] : data };
}

function byElements(key, value) {
  // By now, `value` has been through a Buffer's toJSON.
  const original = this[key];
  if (!ArrayBuffer.isView(original)) return value;
  if (original instanceof Uint8Array) return { base64: Buffer.from(original).toString('base64') };
  return { typedArray: original[Symbol.toStringTag], elements: [...original] };
}

export function listCalls() {
  const paths = Object.keys(api).filter((path) => !path.endsWith('Error'));
  const calls = [
    ...paths.map((path) => callOf(path, text)),
    ...paths
      .filter((path) => TAKES_PROSE.test(path))
      .map((path) => callOf(path, TAKES_PROGRAM.test(path) ? PROGRAM : PROSE)),
    ...SPECIAL_CALLS.map(([path, args]) => ({ path, args })),
  ];
  return `[${[...new Set(calls.map((call) => JSON.stringify(call, byElements)))]}]`;
}
