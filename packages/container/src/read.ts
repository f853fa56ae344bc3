/** Finds the one way to read a text that passes every check of the format. */
import {
  CodecError,
  commandLimit,
  type BytesOrString,
  type CommandLimitOptions,
  type Pieces,
  type Report,
} from '@dopql/internal';
import { validate, type UnmatchedLoopError } from '@dopql/vm';
import type { Damage } from './damage.js';
import { toText } from './encoding.js';
import { Envelope } from './envelope.js';
import { HEADER_LENGTH, payloadSizes, readHeader } from './header.js';
import { readPayload, type Payload } from './payload.js';
import { hasRival } from './rivals.js';
import { viewsOf, type View } from './views.js';

/** A message that has passed every check. */
export interface Message extends Payload {
  /** The Base85 of `bytes`, as the text has it. */
  digits: string;
}

const RUN_OPTIONS: unknown[] = ['maxSteps', 'maxOutputLength'];

/** What to do beside checking. */
export interface Uses {
  /** Gets the program, and must throw `UNMATCHED_LOOP` as {@link checkLoops} does. It may be given several. */
  use?: (program: Pieces) => void;
  report?: Report;
}

export function checkLoops(program: Pieces): void {
  validate(program, { maxCommands: Infinity });
}

export function readMessage(
  text: BytesOrString,
  options: CommandLimitOptions,
  uses: Uses = {},
): Message {
  const maxCommands = commandLimit(options);
  const readView = (view: View): Message => readFrom(new Envelope(view), maxCommands, uses);
  // Of all refusals, that of the view with the most undone knows best which character to blame.
  return firstSound(viewsOf(toText(text)), (views) => firstSound(views, readView, 'first'), 'last');
}

function readFrom(envelope: Envelope, maxCommands: number, uses: Uses): Message {
  const { use = checkLoops, report = (): void => undefined } = uses;
  const { damage } = envelope;
  const header = readHeader(envelope.readHeaderGroups(), damage);
  // Text may follow the payload, so only the checks can tell a length in bytes from one in bits.
  return firstSound(
    payloadSizes(header),
    ({ byteLength, bitLength }) => {
      const { digits, bytes, mark } = envelope.readAllBytes(
        HEADER_LENGTH + byteLength,
        header.payloadLength,
      );
      const payload = readPayload(bytes, header, bitLength, { maxCommands, damage, report });
      if (mark) useProgram(checkLoops, payload.program, damage);
      if (mark && hasRival(payload, digits, mark, maxCommands)) {
        const cause = `the length field disagrees with the payload, unless this ${mark} only ends a sentence; if so, remove it`;
        throw envelope.errorAtDigit(digits.length, 'LENGTH_MISMATCH', cause);
      }
      useProgram(use, payload.program, damage);
      return { ...payload, digits };
    },
    'first',
  );
}

function useProgram(use: (program: Pieces) => void, program: Pieces, damage: Damage): void {
  try {
    use(program);
  } catch (error) {
    const { code, offset, command } = error as UnmatchedLoopError;
    if (code !== 'UNMATCHED_LOOP') throw error;
    const cause = `command ${offset + 1} of the program is an unmatched ${command}`;
    throw damage(HEADER_LENGTH, code, cause);
  }
}

/** The first choice that `read` accepts. Failing that, a limit's refusal, or else the one to `blame`. */
function firstSound<Choice>(
  choices: Iterable<Choice>,
  read: (choice: Choice) => Message,
  blame: 'first' | 'last',
): Message {
  const refusals: CodecError[] = [];
  for (const choice of choices) {
    try {
      return read(choice);
    } catch (error) {
      // A program that meets a limit of its run was sound.
      if (!(error instanceof CodecError) || RUN_OPTIONS.includes(error.option)) throw error;
      refusals.push(error);
    }
  }
  const limit = refusals.find(({ code }) => code === 'COMMAND_LIMIT' || code === 'OUT_OF_MEMORY');
  throw limit ?? refusals.at(blame === 'first' ? 0 : -1);
}
