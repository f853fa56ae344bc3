/** The codes of TIFF, which PDF took over. */
import { clearEvery } from './clearing.js';
import { clearAndEndDialect, type Dialect } from './dialect.js';
import { encodeAll } from './encoder.js';

/** The table stops short of 4094 entries, so that no reader is led to widen codes to 13 bits. */
const CODES_IN_A_TABLE = 3836;

/** Codes of 9 to 12 bits, highest bit first. */
export function tiffDialect(name: string, earlyChange: boolean): Dialect {
  const dialect = clearAndEndDialect(name, 8, 12);
  dialect.highBitFirst = true;
  dialect.earlyChange = earlyChange;
  return dialect;
}

/** Encodes with a clear code at the start and before the table is full, as both formats ask. */
export function encodeAsTiff(bytes: Uint8Array, dialect: Dialect): Uint8Array<ArrayBuffer> {
  return encodeAll(bytes, {
    dialect,
    clearing: clearEvery(CODES_IN_A_TABLE),
    opensWithClear: true,
  });
}
