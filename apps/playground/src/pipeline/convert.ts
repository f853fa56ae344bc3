/** The Pipeline's work: from either end to the other, and every stage between. */
import { decode, encode, pack } from '@dopql/container';
import { stagesOf, type Stages } from '@dopql/container/steps';
import { suffixArray } from '@dopql/sais';
import type { Report } from '../jobs/serve.js';
import { toBytes } from '../ui/text.js';

const MAX_MESSAGE_LENGTH = 2 ** 26;
/** The stages take some 8 bytes a command. */
const MAX_STAGED_COMMANDS = 2 ** 26;
/** From this length on, the two ends are sent ahead of the stages. */
const LONG_MESSAGE = 100_000;

export type Source =
  | { kind: 'message'; content: string | Uint8Array }
  | { kind: 'packed' | 'program'; content: string };

export interface Detail extends Stages {
  /** The program's suffix array. Row 0 of the rotations starts at the sentinel, and these follow. */
  suffixes: Int32Array;
}

export interface Conversion {
  message: Uint8Array;
  packed: string;
  detail?: Detail | 'too long';
}

export function* convert(source: Source, onProgress?: Report): Generator<Conversion> {
  if (source.kind === 'program') {
    // A program that never ends can still be packed.
    const packed = pack(source.content);
    yield { message: new Uint8Array(0), packed };
    return yield* convert({ kind: 'packed', content: packed }, onProgress);
  }
  const ends = bothEnds(source, onProgress);
  if (ends.message.length > LONG_MESSAGE) yield ends;
  yield { ...ends, detail: detailOf(ends.packed) };
}

function bothEnds({ kind, content }: Source, onProgress?: Report): Conversion {
  if (kind === 'message') {
    const message = typeof content === 'string' ? toBytes(content) : content;
    return { message, packed: encode(message, { onProgress }) };
  }
  const message = decode(content, { maxOutputLength: MAX_MESSAGE_LENGTH, onProgress });
  return { message, packed: content };
}

function detailOf(packed: string): Detail | 'too long' {
  try {
    const stages = stagesOf(packed, { maxCommands: MAX_STAGED_COMMANDS });
    return { ...stages, suffixes: suffixArray(stages.commands) };
  } catch (error) {
    if ((error as { code?: string }).code === 'COMMAND_LIMIT') return 'too long';
    throw error;
  }
}
