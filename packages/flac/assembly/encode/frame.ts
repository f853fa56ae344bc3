/** Writes a frame (section 9): its header, the choice of stereo signals, and a subframe for each channel. */
import { crc16, crc8 } from '../crc';
import { copyBytes, startBits, writeBits } from './bits';
import { writeResiduals } from './rice';
import { estimate, level, refine } from './search';
import {
  addressOf,
  BLOCK,
  COEFFICIENTS,
  deriveMidAndSide,
  INTEGERS,
  LEFT,
  length,
  MID,
  readChannel,
  RIGHT,
  SIDE,
  Signal,
  signalAt,
  startBlock,
  survey,
  UNPREDICTED,
} from './signal';

/** What precedes the samples of a batch. src/encode/batch.ts writes it. */
export class Batch {
  frameNumber!: u32;
  channelCount!: i32;
  depth!: i32;
  /** The frame header's codes. */
  depthCode!: i32;
  rateCode!: i32;
  /** An uncommon rate, in the unit that its code names. */
  rateField!: i32;
}

/** For each way to code stereo: its two signals, and its code in the frame header. */
const PAIRS = memory.data<i32>([LEFT, RIGHT, 1, LEFT, SIDE, 8, SIDE, RIGHT, 9, MID, SIDE, 10]);
const PAIR_BYTES = 12;

/** Codes the `count` samples at `from` to `output`, and returns the size. It works below `scratchTop`. */
export function writeFrame(
  batch: Batch,
  from: usize,
  count: i32,
  scratchTop: usize,
  output: usize,
): i32 {
  const channelCount = batch.channelCount;
  const width = (batch.depth + 7) >> 3;
  startBlock(count);
  startBits(scratchTop);
  if (channelCount === 2) {
    readChannel(signalAt(LEFT), from, width, 2 * width);
    readChannel(signalAt(RIGHT), from + width, width, 2 * width);
    const pair = choosePair(batch.depth);
    writeHeader(batch, load<i32>(pair, 8), output);
    writeSubframe(signalAt(load<i32>(pair)));
    writeSubframe(signalAt(load<i32>(pair, 4)));
  } else {
    writeHeader(batch, channelCount - 1, output);
    for (let channel = 0; channel < channelCount; channel++) {
      const signal = signalAt(0);
      readChannel(signal, from + channel * width, width, channelCount * width);
      survey(signal, batch.depth);
      estimate(signal);
      refine(signal);
      writeSubframe(signal);
    }
  }
  const size = copyBytes(output);
  const crc = crc16(output, size);
  store<u8>(output + size, crc >> 8);
  store<u8>(output + size, crc, 1);
  return size + 2;
}

/** Finds models for the promising stereo signals, and returns the best row of `PAIRS`. */
function choosePair(depth: i32): usize {
  const hasSide = deriveMidAndSide();
  const end = PAIRS + (hasSide ? 4 : 1) * PAIR_BYTES;
  for (let index = 0; index <= (hasSide ? SIDE : RIGHT); index++) {
    survey(signalAt(index), index === SIDE ? depth + 1 : depth);
    estimate(signalAt(index));
  }
  const limit = bitsOf(smallestPair(end)) * (1 + (level.stereoMargin as f64) / 256);
  let promising = 0;
  for (let pair = PAIRS; pair < end; pair += PAIR_BYTES) {
    if (bitsOf(pair) <= limit) promising |= (1 << load<i32>(pair)) | (1 << load<i32>(pair, 4));
  }
  for (; promising !== 0; promising &= promising - 1) refine(signalAt(ctz(promising)));
  return smallestPair(end);
}

function smallestPair(end: usize): usize {
  let best = PAIRS;
  for (let pair = PAIRS; pair < end; pair += PAIR_BYTES)
    if (bitsOf(pair) < bitsOf(best)) best = pair;
  return best;
}

function bitsOf(pair: usize): f64 {
  return signalAt(load<i32>(pair)).best.bits + signalAt(load<i32>(pair, 4)).best.bits;
}

function writeHeader(batch: Batch, channelsCode: i32, output: usize): void {
  const sizeBytes = length === BLOCK ? 0 : length <= 256 ? 1 : 2;
  writeBits(0xfff8, 16);
  writeBits(sizeBytes === 0 ? ctz(BLOCK) : 5 + sizeBytes, 4);
  writeBits(batch.rateCode, 4);
  writeBits(channelsCode, 4);
  writeBits(batch.depthCode << 1, 4);

  // As in UTF-8, the first byte's leading ones count the bytes, and each of the others has six bits.
  const number = batch.frameNumber;
  let more = number < 0x80 ? 0 : (30 - (clz(number) as i32)) / 5;
  writeBits(more === 0 ? number : (0xff80 >> more) | (number >> (6 * more)), 8);
  while (more-- > 0) writeBits(0x80 | ((number >> (6 * more)) & 0x3f), 8);

  writeBits(length - 1, 8 * sizeBytes);
  if (batch.rateCode >= 12) writeBits(batch.rateField, batch.rateCode === 12 ? 8 : 16);
  writeBits(crc8(output, copyBytes(output)), 8);
}

function writeSubframe(signal: Signal): void {
  const model = signal.best;
  const order = model.order;
  if (order === UNPREDICTED) writeBits(signal.isConstant ? 0 : 1, 7);
  else writeBits(model.precision > 0 ? 31 + order : 8 + order, 7);
  writeBits(signal.wasted > 0 ? 1 : 0, 1);
  writeBits(1, signal.wasted);

  const stored = order !== UNPREDICTED ? order : signal.isConstant ? 1 : length;
  writeAll(addressOf(signal) + INTEGERS, stored, signal.depth);
  if (order === UNPREDICTED) return;
  if (model.precision > 0) {
    writeBits(model.precision - 1, 4);
    writeBits(model.shift, 5);
    writeAll(addressOf(model) + COEFFICIENTS, order, model.precision);
  }
  writeResiduals(model);
}

function writeAll(integers: usize, count: i32, width: i32): void {
  for (let i = 0; i < count; i++) writeBits(load<i32>(integers + 4 * i), width);
}
