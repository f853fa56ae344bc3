/** What surrounds the samples in a WAV file: the chunks that the FLAC file kept, or else plain ones. */
import { CodecError, concatBytes, encodeUtf8 } from '@dopql/internal';
import type { Info } from '../audio.js';
import { CHANNEL_MASK_TAG, DEFAULT_CHANNEL_MASKS } from '../format.js';
import { hasPadByte, readHead, sampleBytes, type WavHead } from '../from-wav/chunks.js';
import { isSameFormat } from './frame-header.js';

const PCM = 1;
const EXTENSIBLE = 0xfffe;
/** The GUID of integer samples, as four words. */
const PCM_GUID = [PCM, 0x100000, 0xaa000080, 0x719b3800];
/** In a size field: unknown, or too large. */
const NO_SIZE = 0xffffffff;

export interface WavLayout {
  /** The bytes of one sample. */
  width: number;
  /** What precedes `dataBytes` bytes of samples, or an unknown number of them. */
  head(dataBytes?: number): Uint8Array<ArrayBuffer>;
  /** What follows them. */
  tail(dataBytes: number): Uint8Array<ArrayBuffer>;
}

/** `isWhole` says that the head will be written again, once the length is known. */
export function wavLayout(info: Info, riff: Uint8Array[], isWhole = false): WavLayout {
  return keptLayout(info, riff) ?? plainLayout(info, isWhole || !!info.length);
}

/** Nothing if there are no chunks, or if they describe other audio, as after a conversion that copied them. */
function keptLayout(info: Info, riff: Uint8Array[]): WavLayout | undefined {
  const kept = concatBytes(riff);
  const head = parseHead(kept);
  if (!head || !isSameFormat(head.format, info)) return undefined;
  const { width } = head.format;
  const stride = width * info.channelCount;
  const tail = kept.subarray(head.start);
  // A WAV file that was cut off has fewer samples than it states, but then no chunk follows them.
  const missing = info.length ? sampleBytes(head) - info.length * stride : 0;
  if (missing < 0 || (missing > 0 && tail.length >= stride)) return undefined;
  return {
    width,
    head: () => kept.subarray(0, head.start),
    tail: (dataBytes) => concatBytes([new Uint8Array(Number(hasPadByte(head, dataBytes))), tail]),
  };
}

function parseHead(bytes: Uint8Array): WavHead | undefined {
  const parser = readHead();
  try {
    let step = parser.next();
    for (let at = 0; !step.done && at + step.value <= bytes.length;) {
      step = parser.next(bytes.subarray(at, (at += step.value)));
    }
    return step.done ? step.value : undefined;
  } catch (error) {
    if (error instanceof CodecError) return undefined;
    throw error;
  }
}

/** The file that `flac -d` writes. */
function plainLayout(
  { sampleRate, bitsPerSample, channelCount, tags }: Info,
  isSized: boolean,
): WavLayout {
  const width = Math.ceil(bitsPerSample / 8);
  const stride = width * channelCount;
  const defaultMask = DEFAULT_CHANNEL_MASKS[channelCount - 1];
  const maskTag = tags[CHANNEL_MASK_TAG]?.[0] ?? '';
  const mask = /^0x[\da-f]+$/i.test(maskTag) ? Number(maskTag) : defaultMask;
  const isSimple = channelCount <= 2 && mask === defaultMask && [8, 16].includes(bitsPerSample);
  const format = [
    ...[halves(isSimple ? PCM : EXTENSIBLE, channelCount), sampleRate, sampleRate * stride],
    ...[
      halves(stride, 8 * width),
      ...(isSimple ? [] : [halves(22, bitsPerSample), mask, ...PCM_GUID]),
    ],
  ];
  return {
    width,
    head(dataBytes) {
      const chunks = ['fmt ', 4 * format.length, ...format, 'data'];
      if (dataBytes === undefined) return words('RIFF', NO_SIZE, 'WAVE', ...chunks, NO_SIZE);
      const size = 4 * (chunks.length + 2) + dataBytes + (dataBytes % 2);
      if (size < NO_SIZE) return words('RIFF', size, 'WAVE', ...chunks, dataBytes);
      // RF64 has the sizes in a chunk of 36 bytes, as pairs of words.
      const sizes = [size + 36, dataBytes, dataBytes / stride].flatMap((each) => [
        each,
        each / 2 ** 32,
      ]);
      return words('RF64', NO_SIZE, 'WAVE', 'ds64', 28, ...sizes, 0, ...chunks, NO_SIZE);
    },
    // After samples of an unknown size, a pad byte would be read as one of them.
    tail: (dataBytes) => new Uint8Array(isSized ? dataBytes % 2 : 0),
  };
}

const halves = (low: number, high: number): number => low | (high << 16);

/** Four bytes for each name or number, lowest first. */
function words(...values: (string | number)[]): Uint8Array<ArrayBuffer> {
  return concatBytes(
    values.map((value) =>
      typeof value === 'string'
        ? encodeUtf8(value)
        : Uint8Array.of(value, value >> 8, value >> 16, value >> 24),
    ),
  );
}
