/** FLAC files, against `flac -d`. Both sides give the samples as signed little-endian bytes. */
import { decode, encode, toWav } from '@dopql/flac';
import { toolVerdict, type Comparison, type KnownDifference } from '../compared.js';
import { audioOf, oneFrame, repairCrcs } from '../flac.js';

const RAW = ['--force-raw-format', '--endian=little', '--sign=signed'];

function rawSamples(input: Uint8Array): Uint8Array {
  const { channels, bitsPerSample } = decode(input);
  const bytes = [];
  for (let i = 0; i < channels[0].length; i++) {
    for (const channel of channels) {
      for (let bit = 0; bit < bitsPerSample; bit += 8) bytes.push(channel[i] >> bit);
    }
  }
  return Uint8Array.from(bytes);
}

/** Written to a pipe, so it has no MD5. */
function byFlac(sample: Uint8Array): Uint8Array {
  const wav = toWav(encode(audioOf(sample)));
  const { bytes, refusal } = toolVerdict(['flac', '-sc', '-8', '-b192', '--no-padding', '-'], wav);
  if (!bytes) throw new Error(refusal);
  return bytes;
}

const weRefuse = (row: string, refusal: RegExp): KnownDifference => ({
  row,
  matches: ({ ours, theirs }) => !!theirs.bytes && refusal.test(ours.refusal ?? ''),
});

const TRAILING_DATA: KnownDifference = {
  row: 'Other bytes after the last sample',
  matches({ input, ours }) {
    let isReported = false;
    if (ours.bytes) decode(input, { onTrailingData: () => (isReported = true) });
    return isReported;
  },
};

const common = {
  package: 'flac',
  ours: rawSamples,
  theirs: (input) => toolVerdict(['flac', '-sdc', ...RAW, '-'], input),
  known: [
    weRefuse('A header that contradicts', /after the header|LENGTH_MISMATCH/),
    weRefuse('A file that is cut off', /^TRUNCATED/),
    weRefuse('A frame that is missing', /missing or out of order/),
    weRefuse('Malformed metadata', /metadata block/),
    TRAILING_DATA,
  ],
} satisfies Partial<Comparison>;

export const COMPARISONS: Record<string, Comparison> = {
  flac: { ...common, write: (sample) => encode(audioOf(sample)) },
  'flac.tool': { ...common, write: byFlac },
  'flac.subframes': { ...common, write: oneFrame, repair: repairCrcs },
};
