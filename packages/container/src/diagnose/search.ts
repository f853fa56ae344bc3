/**
 * Reads a text as each faulty writer would have written it, and keeps the readings that give a valid
 * program. Every stage is undone strictly, so a writer with just those mistakes writes just this file.
 */
import { countSymbols } from '@dopql/huffman';
import { asciiToString, CodecError } from '@dopql/internal';
import { run, validate } from '@dopql/vm';
import { digitCount } from '../format.js';
import { HEADER_LENGTH } from '../header.js';
import { isOptimal, undoHuffman } from './codes.js';
import { attempt, compareNumber, ifValid, isEqual } from './difference.js';
import { undoBase85, undoHeader, type Framed } from './framing.js';
import { undone, type Search, type Undone } from './mistakes.js';
import { undoSorting, undoZeroRuns, type Transformed } from './transforms.js';

/** The longest program that is searched for: about 100 kB of prose. */
export const LONGEST_PROGRAM = 2 ** 20;
/** About a second of work. */
const BUDGET = 2 ** 27;
/** A wrong guess often loops for ever, so a guess gets far fewer steps than `decode` allows. */
const TRIAL_STEPS = 2 ** 18;

/** What the file should hold, and the caller's limits. */
export interface Goal {
  program?: Uint8Array;
  transformed?: Transformed;
  /** The Base85 that `pack` writes for the program. */
  digits?: Uint8Array;
  message?: Uint8Array;
  maxCommands: number;
  maxSteps: number;
}

/** Mistakes that explain the file, in the order of writing, and the program that it then holds. */
export interface Finding {
  mistakes: Undone[];
  program: Uint8Array;
}

/** A chance program often prints nothing or a few small bytes, so such a message confirms nothing. */
export const canConfirm = ({ program, message }: Goal): boolean =>
  program !== undefined || (message?.some((byte) => byte >= 16) ?? false);

export function findMistakes(
  texts: string[],
  goal: Goal,
): { findings: Finding[]; isComplete: boolean } {
  const exhausted = new Error('the search is over its budget');
  let spent = 0;
  const search: Search = {
    program: goal.program,
    canConfirm: canConfirm(goal),
    letterCounts: goal.program && countSymbols(goal.program),
    maxRows: Math.min(goal.maxCommands, LONGEST_PROGRAM) + 1,
    spend(steps) {
      if ((spent += steps) > BUDGET) throw exhausted;
    },
  };
  const findings: Finding[] = [];
  try {
    for (let most = 1; most <= (search.canConfirm ? 3 : 2); most++) {
      for (const digits of texts) {
        for (const finding of readings(digits, most, goal, search)) {
          if (finding.mistakes.length !== most || !isGoal(finding.program, goal, search)) continue;
          findings.push(finding);
        }
      }
      if (findings.length > 0 && search.canConfirm) break;
    }
  } catch (error) {
    if (error !== exhausted && !(error instanceof CodecError)) throw error;
    return { findings, isComplete: false };
  }
  return { findings, isComplete: true };
}

function* readings(digits: string, most: number, goal: Goal, search: Search): Generator<Finding> {
  for (const [bytes, ofBase85] of undoBase85(digits, search)) {
    for (const [framed, ofHeader] of undoHeader(bytes)) {
      const outer = [...ofHeader, ...ofBase85];
      const { payload, payloadLength, paddingBits } = framed;
      const isInBytes = payloadLength === payload.length;
      const spare = most - outer.length - Number(!isInBytes);
      // A length in bits with no padding field is valid, but hides where the bits end.
      const hidden = paddingBits === 0 && !isInBytes ? payload.length * 8 - payloadLength : 0;
      if (hidden > 0 && hidden < 8) framed.paddingBits = hidden;
      if (spare < 0) continue;
      for (const [symbols, ofCode] of undoHuffman(framed, search, spare)) {
        if (!search.canConfirm && !isOptimal(symbols, framed.codeLengths)) continue;
        const left = spare - ofCode.length;
        for (const [runs, ofRuns] of undoZeroRuns(symbols, search, left, goal.transformed)) {
          const unit = isInBytes ? undefined : unitOf(framed, symbols.length, runs.rows);
          if (!isInBytes && !unit) continue;
          const ofLength = undone(
            { 'length-unit': !isInBytes },
            () => compareNumber('length field', payload.length, payloadLength),
            unit,
          );
          const sortings = undoSorting(runs, framed.index, search, left - ofRuns.length);
          for (const [program, ofSorting] of sortings) {
            yield {
              program,
              mistakes: [...ofSorting, ...ofRuns, ...ofCode, ...ofLength, ...outer],
            };
          }
        }
      }
    }
  }
}

/** What the length field counts, if it is anything that a writer might count. */
function unitOf(framed: Framed, symbols: number, rows: number): string | undefined {
  const { length } = framed.payload;
  const units = Object.entries({
    bits: length * 8 - framed.paddingBits,
    'bits, with the padding': length * 8,
    'bytes, with the header': length + HEADER_LENGTH,
    'Base85 digits, with the header': digitCount(length + HEADER_LENGTH),
    'Base85 digits': digitCount(length),
    'zero-run symbols': symbols,
    'commands, with the sentinel': rows,
    commands: rows - 1,
  }).filter(([, count]) => count === framed.payloadLength);
  return units.map(([unit]) => unit).join(' or ') || undefined;
}

function isGoal(program: Uint8Array, goal: Goal, search: Search): boolean {
  if (goal.program) return isEqual(program, goal.program);
  search.spend(program.length + 2000);
  if (program.length > goal.maxCommands) return false;
  if (ifValid(() => validate(program)) === undefined) return false;
  if (!goal.message) return true;
  const maxSteps = Math.min(goal.maxSteps, TRIAL_STEPS + 100 * program.length);
  const output = attempt(() => run(program, { maxSteps, maxOutputLength: goal.message?.length }));
  if (!(output instanceof CodecError)) return isEqual(output, goal.message);
  if (output.code === 'STEP_LIMIT') search.spend(maxSteps);
  return false;
}

/** Whether a program never undoes its last command, and stops once it has printed. Chance seldom does so. */
export function looksWritten(program: Uint8Array): boolean {
  const text = asciiToString(program);
  return !/id|di|lr|rl/.test(text) && /^[^o]*i/.test(text) && /o[lrpdq]{0,9}$/.test(text);
}
