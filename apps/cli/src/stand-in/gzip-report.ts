/** The lines that `dopql gzip` prints with `-v` and `-l`, in gzip's columns, since scripts parse them. */
import { statInput } from '../io/input.js';
import { readOrigin } from './gzip-data.js';
import { renamed, withoutSuffix } from './names.js';
import type { Outcome, Settings, Tool } from './tool.js';

const DETAILS_HEADING = 'method  crc     date  time  ';

/** The share that the compression saved, without the format's header and trailer. */
function saving(compressed: number, original: number, overhead = 0): string {
  return `${(original && 100 * (1 - (compressed - overhead) / original)).toFixed(1)}%`.padStart(6);
}

export function describe(
  { file, output = 'stdout', bytesRead, bytesWritten, overhead }: Outcome,
  { action, keep }: Settings,
): string {
  const label = file === undefined ? '' : `${file}: `;
  if (action === 'test') return `${label}OK`;
  const saved =
    action === 'compress'
      ? saving(bytesWritten, bytesRead, overhead)
      : saving(bytesRead, bytesWritten, overhead);
  return `${label}${saved} -- ${keep ? 'created' : 'replaced with'} ${output}`;
}

function originalName(tool: Tool, file: string | undefined, settings: Settings): string {
  if (file === undefined) return 'stdout';
  const { name } = readOrigin(file, settings);
  return name === undefined ? (withoutSuffix(tool, file, settings) ?? file) : renamed(file, name);
}

/** As in `defla 9f606eec Feb  3 04:05 `. */
function details({ file, method, crc = 0, storedTimeMs }: Outcome, { useTime }: Settings): string {
  const stats = statInput(file);
  const date = new Date((useTime && storedTimeMs) || (stats.isFile() ? stats.mtimeMs : 0));
  const month = date.toDateString().slice(4, 7);
  const time = `${month} ${String(date.getDate()).padStart(2)} ${date.toTimeString().slice(0, 5)}`;
  const checksum = method === 'defla' ? crc.toString(16).padStart(8, '0') : 'ffffffff';
  return `${method} ${checksum} ${time} `;
}

export function tabulate(tool: Tool, outcomes: Outcome[], settings: Settings): string[] {
  const line = (lead: string, compressed: unknown, original: unknown, rest: string): string =>
    (settings.verbose ? lead.padEnd(DETAILS_HEADING.length) : '') +
    `${String(compressed).padStart(19)} ${String(original).padStart(19)} ${rest}`;
  const row = (
    lead: string,
    { bytesRead, bytesWritten, overhead }: Outcome,
    name: string,
  ): string =>
    line(lead, bytesRead, bytesWritten, `${saving(bytesRead, bytesWritten, overhead)} ${name}`);
  const rows = outcomes.map((outcome) =>
    row(details(outcome, settings), outcome, originalName(tool, outcome.file, settings)),
  );
  if (settings.quiet || rows.length === 0) return rows;
  const totals = { file: undefined, bytesRead: 0, bytesWritten: 0, overhead: 0 };
  for (const field of ['bytesRead', 'bytesWritten', 'overhead'] as const) {
    for (const outcome of outcomes) totals[field] += outcome[field] ?? 0;
  }
  if (rows.length > 1) rows.push(row('', totals, '(totals)'));
  return [line(DETAILS_HEADING, 'compressed', 'uncompressed', ' ratio uncompressed_name'), ...rows];
}
