import { fstatSync, statSync, type BigIntStats } from 'node:fs';

/** Equal only for the same file. Windows's inode numbers need all 64 bits, which a double lacks. */
export function identityOf(file: string | number | BigIntStats): string {
  if (typeof file === 'string') return identityOf(statSync(file, { bigint: true }));
  if (typeof file === 'number') return identityOf(fstatSync(file, { bigint: true }));
  return `${file.dev}:${file.ino}`;
}
