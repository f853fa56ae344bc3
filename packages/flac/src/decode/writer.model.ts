/** A naive FLAC writer, bit by bit from RFC 9639. It makes what no encoder would choose to. */
import { createHash } from 'node:crypto';

export const bits = (value, count) =>
  count ? BigInt.asUintN(count, BigInt(value)).toString(2).padStart(count, '0') : '';

const toBytes = (text) =>
  (text.match(/.{1,8}/g) ?? []).map((byte) => parseInt(byte.padEnd(8, '0'), 2));

export function crc(bytes, width) {
  const polynomial = width === 8 ? 0x107 : 0x18005;
  let state = 0;
  for (const byte of bytes) {
    state ^= byte << (width - 8);
    for (let i = 0; i < 8; i++) state = (state << 1) ^ (state >> (width - 1) ? polynomial : 0);
  }
  return state;
}

const FIXED = [[], [1], [2, -1], [3, -3, 1], [4, -6, 4, -1]];

function partition(values, { escape, slack = 0 }) {
  const folded = values.map((value) => (value < 0n ? -2n * value - 1n : 2n * value));
  const width = folded.reduce(
    (most, value) => Math.max(most, value ? value.toString(2).length : 0),
    0,
  );
  if (escape && width < 32)
    return `11111${bits(width, 5)}${values.map((value) => bits(value, width)).join('')}`;
  const parameter = Math.min(30, Math.max(0, width - slack));
  const code = (value) =>
    `${'0'.repeat(Number(value >> BigInt(parameter)))}1${bits(value, parameter)}`;
  return bits(parameter, 5) + folded.map(code).join('');
}

/** `how` has a `fixed` order, or `coefficients` and a `shift`. What they cannot hold is written verbatim. */
export function subframe(values, depth, how = {}) {
  if (how.raw) return how.raw;
  let wasted = 0;
  while (wasted < depth - 1 && values.every((value) => value % 2 ** (wasted + 1) === 0)) wasted++;
  const samples = values.map((value) => BigInt(value) >> BigInt(wasted));
  const start = (type, count) =>
    bits(type, 7) +
    (wasted ? `1${'0'.repeat(wasted - 1)}1` : '0') +
    samples
      .slice(0, count)
      .map((sample) => bits(sample, depth - wasted))
      .join('');
  if (values.every((value) => value === values[0])) return start(0, 1);

  const { fixed, coefficients = FIXED[fixed], shift = 0 } = how;
  const order = coefficients?.length ?? Infinity;
  if (order >= samples.length) return start(1, Infinity);
  const residual = samples.map((sample, i) =>
    i < order
      ? 0n
      : sample -
        (coefficients.reduce((sum, c, lag) => sum + BigInt(c) * samples[i - 1 - lag], 0n) >>
          BigInt(shift)),
  );
  if (residual.some((value) => Math.abs(Number(value)) >= 2 ** 31)) return start(1, Infinity);

  let text =
    fixed === undefined
      ? start(31 + order, order) +
        bits(14, 4) +
        bits(shift, 5) +
        coefficients.map((c) => bits(c, 15)).join('')
      : start(8 + order, order);
  let { partitionOrder = 0 } = how;
  while (samples.length % 2 ** partitionOrder || samples.length >> partitionOrder <= order)
    partitionOrder--;
  text += `01${bits(partitionOrder, 4)}`;
  for (let at = 0, size = samples.length >> partitionOrder; at < samples.length; at += size) {
    text += partition(residual.slice(Math.max(at, order), at + size), how);
  }
  return text;
}

function codedNumber(number) {
  if (number < 128) return bits(number, 8);
  const count = Math.ceil((number.toString(2).length - 1) / 5);
  const digits = bits(number, 5 * count + 1);
  return `${'1'.repeat(count)}0${digits.slice(0, 7 - count)}${digits.slice(7 - count).replace(/.{6}/g, '10$&')}`;
}

/** A frame that leaves its rate and depth to the file's header. `mode` is 8, 9 or 10 for a stereo mode. */
export function frame(
  channels,
  depth,
  { number = 0, mode = channels.length - 1, isVariable, hows = [] } = {},
) {
  const [left, right] = channels;
  const side = mode >= 8 && left.map((value, i) => value - right[i]);
  const mid = mode === 10 && left.map((value, i) => Math.floor((value + right[i]) / 2));
  const parts = { 8: [left, side], 9: [side, right], 10: [mid, side] }[mode] ?? channels;
  const header = toBytes(
    `111111111111100${isVariable ? 1 : 0}01110000${bits(mode, 4)}0000${codedNumber(number)}${bits(left.length - 1, 16)}`,
  );
  const body = parts
    .map((part, i) => subframe(part, depth + Number(part === side), hows[i]))
    .join('');
  const bytes = [...header, crc(header, 8), ...toBytes(body)];
  return [...bytes, ...toBytes(bits(crc(bytes, 16), 16))];
}

export function md5Of(channels, depth) {
  const bytes = [];
  for (let i = 0; i < channels[0].length; i++) {
    for (const channel of channels)
      for (let bit = 0; bit < depth; bit += 8) bytes.push(channel[i] >> bit);
  }
  return createHash('md5').update(Uint8Array.from(bytes)).digest();
}

/** A file of `frames`. `blocks` are further metadata, as `[type, bytes]`. */
export function file(
  frames,
  { channelCount = 1, depth = 16, length = 0, md5 = new Uint8Array(16), blocks = [] } = {},
) {
  const sizes = bits(16, 16) + bits(65535, 16) + bits(0, 48);
  const info = toBytes(
    sizes + bits(8000, 20) + bits(channelCount - 1, 3) + bits(depth - 1, 5) + bits(length, 36),
  );
  const metadata = [[0, [...info, ...md5]], ...blocks].flatMap(([type, body], i) => [
    ...toBytes(bits(Number(i === blocks.length), 1) + bits(type, 7) + bits(body.length, 24)),
    ...body,
  ]);
  return Uint8Array.from([...Buffer.from('fLaC'), ...metadata, ...frames.flat()]);
}
