/** A text that is handed on a piece at a time, so that nobody has to hold it whole. */

/** Bytes that can be read from their start any number of times. */
export interface Pieces {
  /** How many bytes there are in all. */
  readonly length: number;
  /** Reads them in order. The pieces may share a reused buffer, so copy a piece to keep it. */
  pieces(): Iterable<Uint8Array>;
}

export function isPieces(value: unknown): value is Pieces {
  return typeof (value as Partial<Pieces> | null)?.pieces === 'function';
}
