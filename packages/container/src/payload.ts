/** Undoes the steps of `pack`, with every check of the format. */
import * as bwt from '@dopql/bwt';
import * as huffman from '@dopql/huffman';
import {
  inFull,
  partOf,
  tooManyCommands,
  type CodecError,
  type Pieces,
  type Report,
} from '@dopql/internal';
import * as mtf from '@dopql/mtf';
import { rankRuns } from '@dopql/rle';
import type { Damage } from './damage.js';
import { ALPHABET } from './format.js';
import { checkReserved, exactField, FIELD, HEADER_LENGTH, type Header } from './header.js';
import { metered } from './progress.js';
import { atOnce, type InStages } from './stages.js';

/** A header and a payload that have passed every check but that of the loops. */
export interface Payload {
  header: Header;
  /** The header and the payload. */
  bytes: Uint8Array;
  bitLength: number;
  /** What the Huffman codes stand for. */
  symbols: Uint8Array;
  /** The program in ASCII, without the sentinel. */
  program: Pieces;
}

/** What a payload is read under. */
export interface Unpacking {
  maxCommands: number;
  damage: Damage;
  report: Report;
}

export function readPayload(...given: Parameters<typeof unpackPayload>): Payload {
  return atOnce(unpackPayload(...given));
}

export function* unpackPayload(
  bytes: Uint8Array,
  header: Header,
  bitLength: number,
  unpacking: Unpacking,
): InStages<Payload> {
  const { damage } = unpacking;
  const payload = bytes.subarray(HEADER_LENGTH);
  checkReserved(bytes, damage);
  checkPadding(payload, bitLength, damage);
  if (bytes.every((byte) => byte === 0)) {
    // Some writers store the empty program as a header of zeros, without even a sentinel.
    return { header, bytes, bitLength, symbols: payload, program: { length: 0, pieces: () => [] } };
  }

  yield;
  const symbols = decodeCodewords(payload, header.codeLengths, bitLength, damage);
  yield;
  const program = invert(symbols, exactField(bytes, 'index'), unpacking);
  yield;
  return { header, bytes, bitLength, symbols, program };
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
    if (code === 'INVALID_DATA') throw damage(at, code, 'the payload has an invalid codeword');
    throw error;
  }
}

/** Undoes zero runs, move-to-front and the BWT, on runs. */
function invert(
  symbols: Uint8Array,
  exactIndex: bigint,
  { maxCommands, damage, report }: Unpacking,
): Pieces {
  const index = Number(exactIndex);
  const withSentinel = maxCommands < Number.MAX_SAFE_INTEGER ? maxCommands + 1 : Infinity;
  const ranks = rankRuns.decode(symbols, { maxOutputLength: withSentinel });
  const column = mtf.decodeRuns(ranks, { alphabet: ALPHABET });
  // Two runs have about three symbols.
  const runs = metered(
    column,
    ({ heads }) => 1.5 * heads.length,
    symbols.length,
    partOf(report, 0, 0.4),
  );
  const onProgress = ({ fraction }: { fraction: number }): void => report(0.4 + 0.6 * fraction);
  try {
    return bwt.decodeRuns({ runs, index }, { onProgress });
  } catch (error) {
    const { code, message, offset } = error as CodecError;
    if (code === 'OUTPUT_LIMIT') throw tooManyCommands(maxCommands);
    if (code === 'INDEX_OUT_OF_RANGE') {
      throw damage(FIELD.index, code, message.replace(inFull(index), `${exactIndex}`));
    }
    if (code === 'INVALID_SENTINEL') {
      throw damage(offset === undefined ? HEADER_LENGTH : FIELD.index, code, message);
    }
    if (code !== 'INVALID_BWT') throw error;
    const cause = 'the payload is damaged: the inverse BWT does not visit every row';
    throw damage(HEADER_LENGTH, code, cause);
  }
}
