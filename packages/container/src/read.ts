/** Chooses among the readings of a text: the first that passes every check, unless it is in doubt. */
import {
  CodecError,
  commandLimit,
  type BytesOrString,
  type CommandLimitOptions,
  type Pieces,
  type Report,
} from '@dopql/internal';
import { withLineAndColumn } from './damage.js';
import { findDoubt } from './doubts.js';
import { toText } from './envelope/encoding.js';
import { readingsOf, type Contents, type Reading } from './envelope/readings.js';
import { MAGIC } from './format.js';
import type { Payload } from './payload.js';
import { atOnce, type InStages } from './stages.js';
import { checkLoops, Unpacker } from './unpacker.js';

/** A message that has passed every check. */
export type Message = Payload & Pick<Contents, 'bare' | 'end'>;

/** What to do beside checking. */
export interface Uses {
  /** Gets the program, and must throw `UNMATCHED_LOOP` as {@link checkLoops} does. It may be given several. */
  use?: (program: Pieces) => void;
  report?: Report;
}

const LIMITS: unknown[] = ['COMMAND_LIMIT', 'OUT_OF_MEMORY'];

export const readMessage = (...given: Parameters<typeof readInStages>): Message =>
  atOnce(readInStages(...given));

export function* readInStages(
  input: BytesOrString,
  options: CommandLimitOptions,
  { use = checkLoops, report = (): void => undefined }: Uses = {},
): InStages<Message> {
  const unpacker = new Unpacker(commandLimit(options), report);
  const text = toText(input);
  const refused: Reading[] = [];
  let blamed: Reading | undefined;
  for (const group of readingsOf(text, report)) {
    // The reading that undoes the most knows best which character is at fault.
    blamed ??= group[0];
    const exact = group.filter(({ isExact }) => isExact);
    for (const reading of [...exact, ...group.filter(({ isExact }) => !isExact)]) {
      const { contents, fault } = reading;
      if (contents && !fault) {
        const others = { earlier: refused, later: exact.filter((one) => !refused.includes(one)) };
        const result = yield* unpacker.unpack(contents, (payload) => {
          const doubt = findDoubt(contents, payload, others, unpacker);
          if (!doubt) use(payload.program);
          return doubt ?? Object.assign(payload, { bare: contents.bare, end: contents.end });
        });
        if (result instanceof CodecError) throw withLineAndColumn(result, text);
        if (result) return result;
      }
      refused.push(reading);
    }
  }
  const errorOf = ({ fault, contents }: Reading): CodecError | undefined =>
    fault ?? (contents && unpacker.errorOf(contents));
  const error =
    refused.map(errorOf).find((error) => LIMITS.includes(error?.code)) ??
    (blamed && errorOf(blamed)) ??
    new CodecError('NO_MAGIC', `not a .dopqlz message: the text has no ${MAGIC}`);
  throw withLineAndColumn(error, text);
}
