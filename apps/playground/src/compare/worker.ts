import { collect, compress, type FormatName } from '@dopql/catalog';
import { reportedPieces } from '../jobs/pieces.js';
import { serve } from '../jobs/serve.js';
import { measure } from './measure.js';

/** With a format, the answer is that format's file; without one, the measurements. */
export interface Request {
  bytes: Uint8Array;
  format?: FormatName;
}

serve(async function* ({ bytes, format }: Request, report) {
  if (format) yield await collect(compress(reportedPieces(bytes, report), format));
  else yield* measure(bytes);
});
