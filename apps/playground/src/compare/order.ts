/** The orders that the table can be put in. */
import type { Success } from './measure.js';

/** Whether each column starts in descending order, so that the first click puts the best on top. */
const STARTS_DESCENDING = { format: false, size: false, encodeSpeed: true, decodeSpeed: true };

export type Column = keyof typeof STARTS_DESCENDING;

export interface Order {
  column: Column;
  descending: boolean;
}

export function readOrder({ column, descending }: Record<string, unknown>): Order {
  const known = typeof column === 'string' && Object.hasOwn(STARTS_DESCENDING, column);
  return { column: known ? (column as Column) : 'size', descending: descending === true };
}

/** The order after a click on `column`. */
export function reorder(order: Order, column: Column): Order {
  const descending = order.column === column ? !order.descending : STARTS_DESCENDING[column];
  return { column, descending };
}

export function sorted(results: Success[], { column, descending }: Order): Success[] {
  const ascending = (a: Success, b: Success): number =>
    column === 'format'
      ? a.format.localeCompare(b.format, 'en')
      : (a[column] ?? 0) - (b[column] ?? 0);
  return [...results].sort((a, b) => (descending ? ascending(b, a) : ascending(a, b)));
}
