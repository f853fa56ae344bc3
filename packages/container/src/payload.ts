/** Undoes the steps of `pack`, with every check of the format. */
import * as bwt from '@dopql/bwt';
import * as huffman from '@dopql/huffman';
import { tooManyCommands, type CodecError } from '@dopql/internal';
import * as mtf from '@dopql/mtf';
import { zeroRuns } from '@dopql/rle';
import { validate } from '@dopql/vm';
import type { Damage } from './damage.js';
import { ALPHABET, SENTINEL } from './format.js';
import { checkReserved, FIELD, HEADER_LENGTH, type Header } from './header.js';

/** A header and a payload that have passed every check. */
export interface Payload {
  header: Header;
  /** The header and the payload. */
  bytes: Uint8Array;
  bitLength: number;
  /** What the Huffman codes stand for. */
  symbols: Uint8Array;
  /** The program in ASCII, without the sentinel. */
  commands: Uint8Array;
}

export function readPayload(
  bytes: Uint8Array,
  header: Header,
  bitLength: number,
  maxCommands: number,
  damage: Damage,
): Payload {
  const payload = bytes.subarray(HEADER_LENGTH);
  checkReserved(bytes, damage);
  checkPadding(payload, bitLength, damage);
  if (bytes.every((byte) => byte === 0)) {
    // Some writers store the empty program as a header of zeros, without even a sentinel.
    return { header, bytes, bitLength, symbols: payload, commands: payload };
  }

  const symbols = decodeCodewords(payload, header.codeLengths, bitLength, damage);
  const ranks = expandRuns(symbols, maxCommands);
  const lastColumn = mtf.decode(ranks, { alphabet: ALPHABET, into: ranks });
  checkSentinel(lastColumn, header.index, damage);
  const commands = invertInPlace(lastColumn, header.index, damage).subarray(0, -1);
  checkLoops(commands, damage);
  return { header, bytes, bitLength, symbols, commands };
}

function checkPadding(payload: Uint8Array, bitLength: number, damage: Damage): void {
  if (bitLength < 0) {
    throw damage(FIELD.paddingBits, 'INVALID_PADDING', 'an empty payload cannot have padding');
  }
  const paddingMask = (1 << (payload.length * 8 - bitLength)) - 1;
  if (payload[payload.length - 1] & paddingMask) {
    const lastByte = HEADER_LENGTH + payload.length - 1;
    throw damage(lastByte, 'INVALID_PADDING', 'the padding bits are not zero');
  }
}

function decodeCodewords(
  payload: Uint8Array,
  codeLengths: number[],
  bitLength: number,
  damage: Damage,
): Uint8Array {
  try {
    // No limit is needed yet: a codeword takes a bit, so the text itself bounds the symbols.
    return huffman.decodeSymbols(payload, codeLengths, { bitLength, maxOutputLength: Infinity });
  } catch (error) {
    const { code, message, offset = 0 } = error as CodecError;
    if (code === 'INVALID_CODE_LENGTHS') throw damage(FIELD.codeLengths, code, message);
    const at = HEADER_LENGTH + Math.min(offset, payload.length - 1);
    if (code === 'TRUNCATED') throw damage(at, code, 'the last codeword is cut off');
    if (code === 'INVALID_DATA')
      throw damage(at, code, 'the payload has bits that are no codeword');
    throw error;
  }
}

function expandRuns(symbols: Uint8Array, maxCommands: number): Uint8Array<ArrayBuffer> {
  const withSentinel = maxCommands < Number.MAX_SAFE_INTEGER ? maxCommands + 1 : Infinity;
  try {
    return zeroRuns.decode(symbols, { maxOutputLength: withSentinel });
  } catch (error) {
    if ((error as CodecError).code !== 'OUTPUT_LIMIT') throw error;
    throw tooManyCommands(maxCommands);
  }
}

function checkSentinel(lastColumn: Uint8Array, index: number, damage: Damage): void {
  if (index >= lastColumn.length) {
    const cause = `the BWT index ${index} is out of range for ${lastColumn.length} rows`;
    throw damage(FIELD.index, 'INDEX_OUT_OF_RANGE', cause);
  }
  if (lastColumn[index] !== SENTINEL) {
    throw damage(FIELD.index, 'INVALID_SENTINEL', `the sentinel is not at the BWT index, ${index}`);
  }
  const first = lastColumn.indexOf(SENTINEL);
  const other = first < index ? first : lastColumn.indexOf(SENTINEL, index + 1);
  if (other >= 0) {
    throw damage(HEADER_LENGTH, 'INVALID_SENTINEL', `row ${other} holds a second sentinel`);
  }
}

function invertInPlace(data: Uint8Array<ArrayBuffer>, index: number, damage: Damage): Uint8Array {
  try {
    return bwt.decode({ data, index }, { into: data });
  } catch (error) {
    if ((error as CodecError).code !== 'INVALID_BWT') throw error;
    const cause = 'the payload is damaged: the inverse BWT does not visit every row';
    throw damage(HEADER_LENGTH, 'INVALID_BWT', cause);
  }
}

function checkLoops(commands: Uint8Array, damage: Damage): void {
  try {
    validate(commands, { maxCommands: Infinity });
  } catch (error) {
    const { code, offset = 0 } = error as CodecError;
    if (code !== 'UNMATCHED_LOOP') throw error;
    const command = String.fromCharCode(commands[offset]);
    throw damage(
      HEADER_LENGTH,
      code,
      `command ${offset + 1} of the program is an unmatched ${command}`,
    );
  }
}
