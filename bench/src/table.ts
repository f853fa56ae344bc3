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

function ownTarget({ growth, peakMemory, memoryTarget, bytes }: CaseResult): string {
  if (growth) return verdict(growth <= GROWTH_TARGET, `${figure(growth)} ≤ ${GROWTH_TARGET}× time`);
  if (!peakMemory || !memoryTarget) return '';
  const perByte = peakMemory / bytes;
  return verdict(perByte <= memoryTarget, `${figure(perByte)} ≤ ${memoryTarget} B each`);
}

function peerRow(peer: PeerResult): string {
  const { name, ratio, target, goal } = peer;
  if (ratio === undefined) return row([`↳ ${name}`, 'missing', '', '', '', '', '']);
  const aim = `${Number(target?.toPrecision(2))}×${goal ? `, goal ${Number(goal.toPrecision(2))}×` : ''}`;
  const outcome = target ? verdict(ratio >= target, aim) : goal ? `goal ${goal}×` : '';
  return row([`↳ ${name}`, ...speedCells(peer as Speed), '', `${figure(ratio)}×`, outcome]);
}

export function rows(result: CaseResult): string[] {
  const memory = result.peakMemory === undefined ? '' : `${figure(result.peakMemory / 1e6)} MB`;
  return [
    row([`${result.suite} ${result.name}`, ...speedCells(result), memory, '', ownTarget(result)]),
    ...result.peers.map(peerRow),
  ];
}
