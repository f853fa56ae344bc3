/** Explains what is wrong with a file, to the author of the writer that made it. */
import {
  asStringOrBytes,
  bytesToEncode,
  CodecError,
  commandLimit,
  readLimit,
  type BytesOrString,
  type CommandLimitOptions,
  type Pieces,
} from '@dopql/internal';
import { commandsOf, run } from '@dopql/vm';
import { toSource, toText } from '../envelope/encoding.js';
import { MAGIC } from '../format.js';
import { pack } from '../pack.js';
import { readMessage } from '../read.js';
import { attempt, compare, inWords, SHOWN, type Difference } from './difference.js';
import { explain, faultOf, symptomOf, type Fault } from './explain.js';
import { digitsIn, LONGEST_TEXT } from './framing.js';
import { findMistakes, LONGEST_PROGRAM, type Goal } from './search.js';
import { commandsAt, excerptOf, readStages, type ReadStages } from './stages.js';
import { transform } from './transforms.js';

/** Options of {@link diagnose}. The limits are those of `decode`. Any other option is refused. */
export interface DiagnoseOptions extends CommandLimitOptions {
  /** The text of the valid program that the file should hold. Its comments are ignored. */
  program?: BytesOrString;
  /** The exact bytes that the file should print. A string means its UTF-8. */
  message?: BytesOrString;
  maxSteps?: number;
  maxOutputLength?: number;
}

/** What {@link diagnose} finds. It is plain data, which survives `JSON.stringify`. */
export interface Diagnosis {
  stages: ReadStages;
  /** Missing if the file is valid, and is the expected one. */
  fault?: Fault;
}

/**
 * Reads a file as far as possible. If it is invalid or is not the expected one, this undoes the
 * common mistakes of writers to find the cause. It throws only for an invalid argument.
 *
 * @example
 * ```js
 * import { diagnose } from '@dopql/container/steps';
 *
 * const text = 'DIROPQLZ00000000021^@s6000000{{U40{{a800000000000Gog';
 * console.log(diagnose(text, { program: 'ioioio' }).fault); // => undefined
 * console.log(diagnose(text, { program: 'ioio' }).fault?.stage); // => program
 * ```
 */
export function diagnose(text: BytesOrString, options: DiagnoseOptions = {}): Diagnosis {
  const maxCommands = commandLimit(options);
  refuseUnknown(options);
  const maxSteps = readLimit(options.maxSteps, 'maxSteps', Infinity);
  readLimit(options.maxOutputLength, 'maxOutputLength', Infinity);
  const input = asStringOrBytes(text);
  const program =
    options.program === undefined ? undefined : expectedCommands(options.program, maxCommands);
  const message = options.message === undefined ? undefined : bytesToEncode(options.message);

  const decoded = attempt(() => toText(input));
  if (decoded instanceof CodecError) return { stages: {}, fault: symptomOf(decoded, {}) };
  const valid = attempt(() => readMessage(decoded, { maxCommands }));
  const isValid = !(valid instanceof CodecError);
  const texts = isValid ? [valid.bare().slice(MAGIC.length)] : digitsIn(decoded);
  const stages =
    texts.length > 0 ? readStages(texts[0], maxCommands, isValid ? valid : undefined) : {};

  const goal: Goal = { program, message, maxCommands, maxSteps };
  const symptom = isValid ? check(valid.program, goal, options, stages) : symptomOf(valid, stages);
  if (!symptom) return { stages };
  // Then the packing is not in question.
  const holdsProgram = isValid && program && symptom.difference?.of !== 'commands';
  if (holdsProgram || symptom.stage === 'envelope') return { stages, fault: symptom };

  const isTooLong =
    Math.max(program?.length ?? 0, isValid ? valid.program.length : 0) > LONGEST_PROGRAM ||
    texts[0]?.length >= LONGEST_TEXT - MAGIC.length;
  if (program && !isTooLong) {
    goal.transformed = transform(program);
    goal.digits = bytesToEncode(pack(program).slice(MAGIC.length));
  }
  // A valid file that only meets a limit of its run shows no sign of a mistake.
  if (isValid && !program && !message) return { stages, fault: symptom };
  const found = isTooLong ? { findings: [], isComplete: false } : findMistakes(texts, goal);
  if ((stages.ranks?.length ?? 0) > LONGEST_PROGRAM) found.isComplete = false;
  return { stages, fault: explain(symptom, found, goal, stages) };
}

const OPTIONS = ['program', 'message', 'maxCommands', 'maxSteps', 'maxOutputLength'];

/** With a misspelt `message` or `program`, a grader would pass every valid file. */
function refuseUnknown(options: DiagnoseOptions): void {
  const option = Object.keys(options).find((key) => !OPTIONS.includes(key));
  if (option === undefined) return;
  const cause = `diagnose has no option ${JSON.stringify(option)}; its options are ${OPTIONS.join(', ')}`;
  throw new CodecError('INVALID_ARGUMENT', cause, { option });
}

function expectedCommands(program: BytesOrString, maxCommands: number): Uint8Array {
  const refusal = (cause: string): CodecError =>
    new CodecError('INVALID_ARGUMENT', `the expected program is invalid: ${cause}`, {
      option: 'program',
    });
  const advice = 'pass the text, not a file name';
  // The letters of "hello.dopql" happen to be a valid program.
  if (typeof program === 'string' && /^\S{1,999}\.dopqlz?$/.test(program)) throw refusal(advice);
  const commands = attempt(() => commandsOf(toSource(program), { maxCommands }));
  if (!(commands instanceof CodecError)) return commands;
  if (commands.code === 'UNMATCHED_LOOP') throw refusal(`${commands.message}; ${advice}`);
  throw commands.code === 'COMMAND_LIMIT' ? refusal(commands.message) : commands;
}

/** Runs a valid file's program, and compares it and its output with what is expected. */
function check(
  program: Pieces,
  goal: Goal,
  { maxCommands, maxSteps, maxOutputLength }: DiagnoseOptions,
  stages: ReadStages,
): Fault | undefined {
  const output = attempt(() => run(program, { maxCommands, maxSteps, maxOutputLength }));
  if (!(output instanceof CodecError)) stages.output = excerptOf(output);
  const unexpected = (what: string, difference: Difference): Fault =>
    faultOf('program', `The file is valid, but ${what}. ${inWords(difference)}`, { difference });

  const ofCommands = goal.program && compareCommands(goal.program, program);
  if (ofCommands) return unexpected('it holds another program', ofCommands);
  if (output instanceof CodecError) {
    const explanation = `The file is valid, but its program did not finish: ${output.message}.`;
    return faultOf('program', explanation, { code: output.code });
  }
  const ofOutput = goal.message && compare('printed bytes', goal.message, output);
  return ofOutput && unexpected('it prints another message', ofOutput);
}

/** As `compare`, but never holds the file's program whole. */
function compareCommands(expected: Uint8Array, program: Pieces): Difference | undefined {
  let position = 0;
  for (const piece of program.pieces()) {
    const differs = piece.findIndex((command, at) => command !== expected[position + at]);
    position += differs < 0 ? piece.length : differs;
    if (differs >= 0) break;
  }
  const actual = commandsAt(program, position, SHOWN);
  const difference = compare('commands', expected.subarray(position, position + SHOWN), actual);
  return difference && { ...difference, position };
}
