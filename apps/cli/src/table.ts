/** Formats reports for people and for programs. */

type Cell = string | number;

/** Aligns columns: to the right where the last row holds a number, else to the left. */
export function formatTable(rows: Cell[][]): string {
  const texts = rows.map((row) => row.map((cell) => cell.toLocaleString('en-US')));
  const widths = texts[0].map((_, column) => Math.max(...texts.map((row) => row[column].length)));
  const isNumeric = (column: number): boolean => typeof rows[rows.length - 1][column] === 'number';
  const align = (text: string, column: number): string =>
    isNumeric(column) ? text.padStart(widths[column]) : text.padEnd(widths[column]);
  return texts.map((row) => `${row.map(align).join('  ').trimEnd()}\n`).join('');
}

export function formatJson(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}
