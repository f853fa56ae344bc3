/** Arguments with which each export succeeds. */
import { utf8 } from '@dopql/internal/testing';
import { api } from './exports.js';

export const text = utf8('iiio');
const weights = [2, 1, 1];
const lengths = [1, 2, 2];
export const halves = { a: 0.5, b: 0.5 };
export const runs = [{ heads: utf8('a\0'), lengths: Float64Array.of(2, 1) }];
const bz2 = api['bzip2.encode'](text);
const bz2Index = await api['bzip2.createIndex'](bz2);
export const audio = { sampleRate: 8000, bitsPerSample: 16, channels: [Int16Array.of(1, -2, 3)] };
const flac = api['flac.encode'](audio);
const order = [...api['sais.suffixArray'](text)];

/** Valid arguments. Other functions take `data`, or what the encoder beside them makes of it. */
const VALID_ARGUMENTS = [
  [/^flac\.encode$/, [audio]],
  [/^flac\.createEncoder$/, [{ ...audio, channelCount: 1 }]],
  [/^flac\.fromWav(Async)?$/, [api['flac.toWav'](flac)]],
  [/^flac\.(decode|decodeRange|readInfo|toWav|toWavAsync)$/, [flac]],
  [/Stream$(?<!runStream)|\.create(En|De)coder$|\.RangeEncoder$/, []],
  [/\.AdaptiveModel$/, [4]],
  [/\.RangeDecoder$/, [new Uint8Array(16)]],
  [/\.ascii85\.decodePrefix$/, ['z~>']],
  [/\.exact\.decode$|\.intervalDecodeSteps$/, ['01', halves, { length: 2 }]],
  [/\.exact\./, [['a', 'b'], halves]],
  [/\.(interval|radix)Steps$/, [['a', 'b']]],
  [/\.radixDecodeSteps$/, ['1', ['a', 'b']]],
  [/^bwt.*\.(decode|decodeSteps|followingSteps)$/, [api['bwt.encode'](text)]],
  [/^bwt\.decodeRuns$/, [{ runs, index: 2 }]],
  [/\.encodeWords$/, [{ opening: '', words: ['a', 'b'], message: Uint8Array.of(1) }]],
  [/\.sortingSteps$/, ['a$']],
  [/^mtf\..*Runs$|\.rankRuns\.encode$/, [runs]],
  [/\.rankRuns\.decode$|^mtf\/steps|^base85\/steps/, [text]],
  [/^rle\/steps\.decodeSteps$/, [utf8('3A')]],
  [/\.cocoMask\.encode$/, [[0, 1, 1, 1, 0, 0], { width: 3, height: 2 }]],
  [/\.cocoMask\.decode$/, [{ size: [2, 3], counts: [1, 2, 3] }]],
  [/\.(createIndex|listBlocks)$/, [bz2]],
  [/\.decodeBlock$/, [bz2, 32]],
  [/\.readRange$/, [bz2, bz2Index, 0]],
  [/\.(unpack|unpackPieces|inspect|stagesOf|diagnose|findAll)$/, [api['container.encode'](text)]],
  [/\.compressionRatio$/, [4, 2]],
  [
    /\.(entropyRate|stationaryDistribution)$/,
    [
      [
        [0.5, 0.5],
        [0.5, 0.5],
      ],
    ],
  ],
  [/\.extended(Code|Steps)$/, [weights, 2]],
  [/\.canonical(Codes|Steps)$/, [lengths]],
  [
    /\.(StaticModel|distributionEntropy|buildTree|codeLengths|(tree|shannonFano)(Codes|Steps))$/,
    [weights],
  ],
  [/\.createCode$/, [{ weights }]],
  [/\.BitWriter$/, []],
  [/\.(en|de)codeSymbols$/, [Uint8Array.of(0), lengths]],
  [/\.(entropy|twoQueue)Steps$/, [weights]],
  [/\.(fgk|vitter)DecodeSteps$/, ['01100001']],
  [/\.prefixEncodeSteps$/, [['a'], { a: '0' }]],
  [/\.prefixDecodeSteps$/, ['0', { a: '0' }]],
  [/\.(decodeTriples|lz77DecodeSteps)$/, [[{ offset: 0, length: 0, next: 97 }]]],
  [/\.lz78DecodeSteps$/, [[{ label: 0, next: 97 }]]],
  [/\.(decodeCodes|lzwDecodeSteps)$/, [[97]]],
  [/\.lcpArray$/, [text, order]],
  [/^sais\.(find|count)/, [text, order, 'i']],
  [/\.createTextIndex$/, [[text, text]]],
  [/\.generateWords$/, [text, 'table']],
];

export function validArguments(path, data = text) {
  const row = VALID_ARGUMENTS.find(([paths]) => paths.test(path));
  const [, codec] = /^(.+)\.decode(Async|Prefix)?$/.exec(path) ?? [];
  return row?.[1] ?? [codec ? (api[`${codec}.encode`] ?? api['deflate.encode'])(data) : data];
}
