/** Prints results as the rows of a Markdown table, which also reads well in a terminal. */
import { GROWTH_TARGET, type CaseResult, type PeerResult, type Speed } from './measure.js';

const COLUMNS = { Work: 46, 'MB/s': 7, Spread: 6, Output: 9, Memory: 9, Ratio: 7, Target: 24 };
const WIDTHS = Object.values(COLUMNS);

function row(cells: string[]): string {
  const isText = (column: number): boolean => column === 0 || column === WIDTHS.length - 1;
  const padded = WIDTHS.map((width, column) =>
    isText(column) ? cells[column].padEnd(width) : cells[column].padStart(width),
  );
  return `| ${padded.join(' | ')} |`;
}

export const header = [row(Object.keys(COLUMNS)), row(WIDTHS.map((width) => '-'.repeat(width)))];

function figure(value: number): string {
  return value >= 100 ? value.toFixed(0) : value.toPrecision(3);
}

function speedCells({ megabytesPerSecond, spread, outputLength }: Speed): string[] {
  return [figure(megabytesPerSecond), `${(spread * 100).toFixed(0)}%`, `${outputLength ?? ''}`];
}

function verdict(met: boolean, target: string): string {
  return `${met ? 'met' : 'MISSED'}: ${target}`;
}

function ownTarget(result: CaseResult): string {
  const { growth, stall, stallTarget, peakMemory, memoryTarget, bytes } = result;
  if (stall && stallTarget)
    return verdict(
      stall <= stallTarget,
      `${figure(1000 * stall)} ≤ ${1000 * stallTarget} ms stall`,
    );
  if (growth) return verdict(growth <= GROWTH_TARGET, `${figure(growth)} ≤ ${GROWTH_TARGET}× time`);
  if (!peakMemory || !memoryTarget) return '';
  const perByte = peakMemory / bytes;
  return verdict(perByte <= memoryTarget, `${figure(perByte)} ≤ ${memoryTarget} B each`);
}

function memoryCell({ peakMemory }: { peakMemory?: number }): string {
  return peakMemory === undefined ? '' : `${figure(peakMemory / 1e6)} MB`;
}

function memoryVerdict({ peakMemory, memoryTarget }: PeerResult, ours: CaseResult): string {
  if (!peakMemory || !memoryTarget || !ours.peakMemory) return '';
  const times = ours.peakMemory / peakMemory;
  return verdict(times <= memoryTarget, `${figure(times)} ≤ ${memoryTarget}× memory`);
}

function peerRow(peer: PeerResult, ours: CaseResult): string {
  const { name, ratio, target, goal } = peer;
  if (ratio === undefined) return row([`↳ ${name}`, 'missing', '', '', '', '', '']);
  const aim = `${Number(target?.toPrecision(2))}×${goal ? `, goal ${Number(goal.toPrecision(2))}×` : ''}`;
  const outcome = target ? verdict(ratio >= target, aim) : goal ? `goal ${goal}×` : '';
  return row([
    `↳ ${name}`,
    ...speedCells(peer as Speed),
    memoryCell(peer),
    `${figure(ratio)}×`,
    outcome || memoryVerdict(peer, ours),
  ]);
}

export function rows(result: CaseResult): string[] {
  return [
    row([
      `${result.suite} ${result.name}`,
      ...speedCells(result),
      memoryCell(result),
      '',
      ownTarget(result),
    ]),
    ...result.peers.map((peer) => peerRow(peer, result)),
  ];
}
