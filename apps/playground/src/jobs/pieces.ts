import type { Chunks } from '@dopql/catalog';
import type { Report } from './serve.js';

const PIECE_LENGTH = 2 ** 16;

/** Feeds `bytes` to a codec, and reports the share that the codec has taken. */
export async function* reportedPieces(bytes: Uint8Array, report: Report): Chunks {
  for (let start = 0; start < bytes.length; start += PIECE_LENGTH) {
    yield bytes.subarray(start, start + PIECE_LENGTH);
    report({ fraction: Math.min((start + PIECE_LENGTH) / bytes.length, 1) });
  }
}
