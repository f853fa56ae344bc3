/**
 * Bit runs of any number of bits. The library codes whole bytes, so the last byte is filled with one
 * run of the other colour, whose step is then dropped.
 */
import { decodeSteps, encodeSteps, type RunStep } from '@dopql/rle/steps';
import type { Settings } from '../algorithm.js';
import { isListed } from '../notation/input.js';
import { splitList } from '../notation/lists.js';
import { MAX_LENGTH } from '../notation/symbols.js';
import { BIT_RUNS } from './forms.js';

const OPTIONS = { form: 'bitRuns', maxOutputLength: MAX_LENGTH } as const;
const missingBits = (length: number): number => -length & 7;

export const mayBeBits = (text: string, { form }: Settings): boolean =>
  form === BIT_RUNS && /^[01]+$/.test(splitList(text).join(''));

export const isBits = (text: string, settings: Settings): boolean =>
  mayBeBits(text, settings) && isListed(settings.read, true);

export const bytesOfBits = (bits: string): Uint8Array =>
  Uint8Array.from(bits.match(/.{8}/g) ?? [], (byte) => parseInt(byte, 2));

export function encodeBits(bits: string): RunStep[] {
  const most = 8 * MAX_LENGTH;
  if (bits.length > most)
    throw new Error(`the input has ${bits.length} bits; steps are shown for up to ${most}`);
  const filler = (bits.endsWith('0') ? '1' : '0').repeat(missingBits(bits.length));
  const steps = encodeSteps(bytesOfBits(bits + filler), OPTIONS);
  return filler ? steps.slice(0, -1) : steps;
}

export function decodeBits(runs: Uint8Array): RunStep[] {
  const missing = missingBits(runs.reduce((sum, run) => sum + (run & 0x7f), 0));
  const filled = missing > 0 ? Uint8Array.of(...runs, missing) : runs;
  return decodeSteps(filled, OPTIONS).slice(0, runs.length);
}
