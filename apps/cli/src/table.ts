/** Formats reports for people and for programs. */

type Cell = string | number;

/** Aligns columns: figures to the right, words to the left. */
export function formatTable(rows: Cell[][]): string {
  const texts = rows.map((row) => row.map((cell) => cell.toLocaleString('en-US')));
  const widths = texts[0].map((_, column) => Math.max(...texts.map((row) => row[column].length)));
  const isNumeric = (column: number): boolean =>
    rows.slice(1).every((row) => typeof row[column] === 'number' || /^\d+\.\d+$/.test(row[column]));
  const align = (text: string, column: number): string =>
    isNumeric(column) ? text.padStart(widths[column]) : text.padEnd(widths[column]);
  return texts.map((row) => `${row.map(align).join('  ').trimEnd()}\n`).join('');
}

export function formatJson(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}
