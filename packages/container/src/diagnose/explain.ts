/** Puts into words what the search has found, and no more than it has confirmed. */
import type { CodecError } from '@dopql/internal';
import { findClue } from './clue.js';
import { inWords, isEqual, type Difference } from './difference.js';
import { MISTAKES, type MistakeName, type Stage, type Undone } from './mistakes.js';
import { canConfirm, looksWritten, type Finding, type Goal } from './search.js';
import type { ReadStages } from './stages.js';

/** Why a file is invalid, or is not the expected one. */
export interface Fault {
  /** The stage of the first of `mistakes`. If there are none, that of `difference`, or else where reading stops. */
  stage: Stage;
  /** A few sentences for the author of the writer. */
  explanation: string;
  /** What the writer did wrong, in the order of writing. Empty if that cannot be told. */
  mistakes: MistakeName[];
  /** If it cannot be told: each set of mistakes that would explain the file, the fewest first. */
  alternatives: MistakeName[][];
  /** Where the data first differs from what it should be, if that is known. */
  difference?: Difference;
  /** The `code` of the error that `decode` throws, if it throws. */
  code?: string;
}

const STAGE_OF_CODE: Record<string, Stage> = {
  NO_MAGIC: 'envelope',
  SECOND_MESSAGE: 'envelope',
  INVALID_DIGIT: 'base85',
  GROUP_OVERFLOW: 'base85',
  LENGTH_MISMATCH: 'header',
  RESERVED_NOT_ZERO: 'header',
  INVALID_CODE_LENGTHS: 'huffman',
  INVALID_DATA: 'huffman',
  INDEX_OUT_OF_RANGE: 'bwt',
  INVALID_SENTINEL: 'bwt',
  INVALID_BWT: 'bwt',
};

/** Below this many commands, chance makes programs that look written. */
const CONVINCING_LENGTH = 40;
/** These leave so much free that they also make some damaged files valid. */
const FITS_DAMAGE: MistakeName[] = ['list-order', 'used-letters', 'no-sentinel'];
const MOST_LISTED = 3;

export const faultOf = (stage: Stage, explanation: string, rest?: Partial<Fault>): Fault => ({
  stage,
  explanation,
  mistakes: [],
  alternatives: [],
  ...rest,
});

/** The fault as a reader sees it, with no cause. */
export function symptomOf({ code, message }: CodecError, stages: ReadStages): Fault {
  const stageOfCode: Record<string, Stage> = {
    ...STAGE_OF_CODE,
    TRUNCATED: stages.header ? 'huffman' : 'header',
    // The bits can be read only if the header's padding field is valid.
    INVALID_PADDING: stages.bits ? 'huffman' : 'header',
  };
  const stage = stageOfCode[code] ?? 'program';
  return faultOf(stage, `Reading stops at the ${stage} stage: ${message}.`, { code });
}

const namesOf = ({ mistakes }: Finding): MistakeName[] => mistakes.map(({ name }) => name);
const deeds = (names: MistakeName[]): string =>
  names.map((name) => MISTAKES[name][1]).join(' and ');

/** Adds the cause to a `symptom`, or says that it is unknown. */
export function explain(
  symptom: Fault,
  { findings, isComplete }: { findings: Finding[]; isComplete: boolean },
  goal: Goal,
  stages: ReadStages,
): Fault {
  const isConfirmed = canConfirm(goal);
  const isValid = [undefined, 'STEP_LIMIT', 'OUTPUT_LIMIT'].includes(symptom.code);
  const sets = explanationsAmong(findings, isConfirmed);
  if (sets.length === 1) {
    const same = findings.filter((finding) => `${namesOf(finding)}` === `${sets[0]}`);
    const isBeyondChance = (finding: Finding): boolean =>
      isConfirmed ? isNoCoincidence(finding, isValid) : isValidByRight(finding);
    if (same.some(isBeyondChance)) return { ...symptom, ...named(same, goal) };
  }

  const clue = isValid ? undefined : findClue(goal, stages);
  const sentences = [symptom.explanation];
  if (sets.length > 0) {
    const listed = sets.slice(0, MOST_LISTED).map((names) => `the writer ${deeds(names)}`);
    if (sets.length > MOST_LISTED) listed.push(`${sets.length - MOST_LISTED} more`);
    listed.push(isValid ? 'it packed another program' : 'the file was damaged');
    sentences.push(
      `The file does not show the cause. Each of these would explain it: ${listed.join('; or ')}.`,
    );
  } else if (!isComplete) {
    sentences.push(
      'The cause is unknown: the file is too long to try every known mistake. Try a shorter program.',
    );
  } else if (!isValid) {
    const outcome = isConfirmed ? 'gives the expected result' : 'makes the file valid';
    sentences.push(
      `The cause is unknown: undoing the known mistakes never ${outcome}. The bug may be in another stage, or the file may be damaged.`,
    );
  } else {
    sentences.push(
      'No known mistake in packing explains this, so check the program that was packed.',
    );
  }
  if (clue) sentences.push(inWords(clue.difference));
  if (!goal.program && (symptom.code || sets.length > 0)) {
    sentences.push('Give the expected program to learn more.');
  } else if (sets.length > 0) sentences.push('A longer program would tell these apart.');
  return {
    ...symptom,
    explanation: sentences.join(' '),
    alternatives: sets,
    ...clue,
  };
}

const isLong = ({ program }: Finding): boolean => program.length >= CONVINCING_LENGTH;
const isConvincing = (finding: Finding): boolean =>
  isLong(finding) && looksWritten(finding.program);

/** The different sets of mistakes that are worth stating. Findings come with the fewest mistakes first. */
function explanationsAmong(findings: Finding[], isConfirmed: boolean): MistakeName[][] {
  const includes = (finding: Finding, set: MistakeName[]): boolean =>
    set.every((name) => namesOf(finding).includes(name));
  const sets: MistakeName[][] = [];
  // A set that only adds to another explains no more.
  for (const finding of findings) {
    if (!sets.some((set) => includes(finding, set))) sets.push(namesOf(finding));
  }
  const convincing = isConfirmed ? [] : findings.filter(isConvincing);
  const likely = sets.filter((set) => convincing.some((finding) => includes(finding, set)));
  // With its letters exchanged, a program may look better than the true one.
  if (likely.every((set) => set.includes('list-order'))) return sets;
  return likely;
}

/**
 * Chance can make the inner stages of a short file fit, but hardly a whole header. The padding field
 * counts as inner, since it only moves the end of the bits.
 */
const innerMistakes = (finding: Finding): MistakeName[] =>
  namesOf(finding).filter(
    (name) => name === 'used-bits' || !['base85', 'header'].includes(MISTAKES[name][0]),
  );

/**
 * Whether the expected result is evidence enough. A few mistakes together can turn almost any short
 * program into any other, and a valid file may simply hold another program.
 */
function isNoCoincidence(finding: Finding, isValid: boolean): boolean {
  const [first, second] = innerMistakes(finding);
  if (!isValid) return !second || isLong(finding);
  // A misspelt run looks just like a program with one command more or less.
  return !second && (first === 'used-letters' || (first !== 'run-length' && isLong(finding)));
}

/** Whether a valid result is evidence enough, with no expected program or message to confirm it. */
function isValidByRight(finding: Finding): boolean {
  const names = innerMistakes(finding);
  if (names.length === 0) return true;
  return names.some((name) => FITS_DAMAGE.includes(name)) ? isConvincing(finding) : isLong(finding);
}

/** `findings` all have the same mistakes. */
function named(findings: Finding[], goal: Goal): Partial<Fault> {
  const [{ mistakes, program }] = findings;
  // Several first lists, say, may each give a valid program. Then the values are not known.
  const isUnique = findings.every((other) => isEqual(other.program, program));
  const differences = mistakes.map((mistake) => (isUnique ? mistake.difference() : undefined));
  const describe = ({ name, detail }: Undone, at: number): string => {
    const [, did, rule] = MISTAKES[name];
    const difference = differences[at];
    const isNew = difference && mistakes[at].difference !== mistakes[at + 1]?.difference;
    const opening = at === 0 ? 'The writer probably' : 'It also';
    const form = detail && isUnique ? ` (${detail})` : '';
    return `${opening} ${did}${form}. ${rule}${isNew ? ` ${inWords(difference)}` : ''}`;
  };
  const outcome = goal.program
    ? 'holds the expected program'
    : goal.message
      ? 'prints the expected message'
      : 'is valid';
  return {
    stage: MISTAKES[mistakes[0].name][0],
    explanation: `${mistakes.map(describe).join(' ')} With that undone, the file ${outcome}.`,
    mistakes: namesOf(findings[0]),
    difference: differences[0],
  };
}
