/** Every stage of a message, for views that teach the format and for people who implement it. */
import type { BytesOrString, CommandLimitOptions } from '@dopql/internal';
import * as mtf from '@dopql/mtf';
import { zeroRuns } from '@dopql/rle';
import { commandsOf } from '@dopql/vm';
import { ALPHABET } from './format.js';
import { FIELD, HEADER_LENGTH } from './header.js';
import { describe, type Inspection } from './inspect.js';
import { readMessage } from './read.js';

export type { BytesOrString } from '@dopql/internal';
export { diagnose, type DiagnoseOptions, type Diagnosis } from './diagnose/diagnose.js';
export type { Difference } from './diagnose/difference.js';
export type { Fault } from './diagnose/explain.js';
export type { MistakeName, Stage } from './diagnose/mistakes.js';
export type { Excerpt, ReadStages } from './diagnose/stages.js';

/** One field of the header, with its bytes. */
export interface HeaderField {
  name: 'payloadLength' | 'paddingBits' | 'index' | 'codeLengths' | 'reserved';
  offset: number;
  bytes: Uint8Array;
}

/** What {@link stagesOf} finds, in the order of packing. */
export interface Stages extends Inspection {
  /** The program in ASCII, without the sentinel. */
  commands: Uint8Array;
  /** The last column of the sorted rotations. */
  lastColumn: Uint8Array;
  /** After move-to-front. */
  ranks: Uint8Array;
  /** After zero runs. */
  symbols: Uint8Array;
  /** After Huffman coding, with the padding. */
  payload: Uint8Array;
  headerFields: HeaderField[];
  /** The magic and the Base85 alone, without white space, quoting or the text around them. */
  bare: string;
}

/** Checks a message as `unpack` does, and returns the data of each stage as its writer left it. */
export function stagesOf(text: BytesOrString, options: CommandLimitOptions = {}): Stages {
  const message = readMessage(text, options);
  const { symbols, bytes } = message;
  // Reading works on runs and pieces, and holds none of these three.
  const commands = commandsOf(message.program, { maxCommands: Infinity });
  const ranks = zeroRuns.decode(symbols, { maxOutputLength: commands.length + 1 });
  const lastColumn = mtf.decode(ranks, { alphabet: ALPHABET });

  const fields = Object.entries(FIELD) as [HeaderField['name'], number][];
  const headerFields = fields.map(([name, offset], position) => ({
    name,
    offset,
    bytes: bytes.slice(offset, fields[position + 1]?.[1] ?? HEADER_LENGTH),
  }));
  const payload = bytes.slice(HEADER_LENGTH);
  return {
    ...describe(message),
    commands,
    lastColumn,
    ranks,
    symbols,
    payload,
    headerFields,
    bare: message.bare(),
  };
}
