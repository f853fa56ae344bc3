/** The kernel behind `decodeRuns`. */
import { slotsEnd } from './runs/column';
import { phraseBytes, startPhrases } from './runs/phrases';
import { startSteps, stepBytes } from './runs/steps';
import { pieceBytes, startSurvey, surveyBytes } from './runs/walks';

export { appendRuns, columnFault, finishColumn, placedSentinels, startColumn } from './runs/column';
export { joinSteps } from './runs/steps';
export { cycleLength, firstLeg, spelledTo, spellPiece, surveyRound } from './runs/walks';

/** Where pieces are spelt: straight after the finished column. */
export function pieceStart(): usize {
  return slotsEnd;
}

/** The bytes that the walks need from `pieceStart` on. */
export function walkBytes(blocks: i32): usize {
  return pieceBytes() + phraseBytes(blocks) + stepBytes(blocks) + surveyBytes(blocks);
}

/** Lays those out, for the column whose first slot is `slots`. */
export function startWalks(slots: usize, blocks: i32): void {
  const phrases = slotsEnd + pieceBytes();
  const steps = phrases + phraseBytes(blocks);
  startPhrases(phrases, blocks);
  startSteps(steps, blocks, slots);
  startSurvey(steps + stepBytes(blocks), blocks);
}
