/** Unpacks payloads, and remembers the invalid ones, since several readings may have the same bytes. */
import { decode } from '@dopql/base85';
import { encode } from '@dopql/base85/lite';
import { CodecError, type Pieces, type Report } from '@dopql/internal';
import { validate, type UnmatchedLoopError } from '@dopql/vm';
import type { Contents } from './envelope/readings.js';
import { MAGIC } from './format.js';
import { HEADER_LENGTH } from './header.js';
import { readPayload, unpackPayload, type Payload } from './payload.js';
import { meteredPieces } from './progress.js';
import type { InStages } from './stages.js';

/** The commands and digits that a search may go through: all rivals of about 1 kB of prose. */
export const BUDGET = 2 ** 24;
const RUN_OPTIONS: unknown[] = ['maxSteps', 'maxOutputLength'];

/** Throws `UNMATCHED_LOOP` unless every `p` has its `q`. */
export function checkLoops(program: Pieces, report?: Report): void {
  validate(report ? meteredPieces(program, () => report(0)) : program, { maxCommands: Infinity });
}

export function isSame(a: Contents | Payload, b: Contents | Payload): boolean {
  if (a.bitLength !== b.bitLength) return false;
  return a.bytes === b.bytes || a.bytes.every((byte, at) => byte === b.bytes[at]);
}

export class Unpacker {
  private readonly invalid: { contents: Contents; error: CodecError }[] = [];

  constructor(
    readonly maxCommands: number,
    readonly report: Report,
  ) {}

  /** What `use` makes of the payload, or nothing if the payload or its loops are invalid. */
  *unpack<T>(contents: Contents, use: (payload: Payload) => T): InStages<T | undefined> {
    if (this.errorOf(contents)) return undefined;
    const { bytes, header, bitLength, damage } = contents;
    const { maxCommands, report } = this;
    try {
      return use(yield* unpackPayload(bytes, header, bitLength, { maxCommands, damage, report }));
    } catch (error) {
      // A program that meets a limit of its run was valid.
      if (!(error instanceof CodecError) || RUN_OPTIONS.includes(error.option)) throw error;
      this.invalid.push({ contents, error: inText(error, contents) });
      return undefined;
    }
  }

  /** The valid messages among bare `texts`, other than `message`. Each text costs `size` of the budget. */
  *rivalsAmong(texts: Iterator<string>, message: Payload, size: number): Generator<Payload> {
    for (let spent = size, text; spent <= BUDGET && !(text = texts.next()).done; spent += size) {
      const digits = text.value.slice(MAGIC.length);
      const lastGroup = digits.slice(-(digits.length % 5 || 5));
      try {
        // Readers take several spellings of a short group, but writers have only one.
        if (encode(decode(lastGroup)) !== lastGroup) continue;
        const rival = readPayload(decode(digits), message.header, message.bitLength, {
          maxCommands: Math.min(this.maxCommands, 16 * size),
          damage: (_, code, cause) => new CodecError(code, cause),
          report: () => this.report(0),
        });
        checkLoops(rival.program);
        if (!isSame(rival, message)) yield rival;
      } catch (error) {
        if (!(error instanceof CodecError)) throw error;
      }
    }
  }

  errorOf(contents: Contents): CodecError | undefined {
    return this.invalid.find((entry) => isSame(entry.contents, contents))?.error;
  }
}

/** The machine places an unmatched loop in the program; the caller needs its place in the text. */
function inText(error: CodecError, { damage }: Contents): CodecError {
  if (error.code !== 'UNMATCHED_LOOP') return error;
  const { offset, command } = error as UnmatchedLoopError;
  const cause = `command ${offset + 1} of the program is an unmatched ${command}`;
  return damage(HEADER_LENGTH, error.code, cause);
}
