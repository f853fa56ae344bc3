import { collect, compress, fromBytes, type FormatName } from '@dopql/catalog';
import { serve } from '../jobs/serve.js';
import { measure } from './measure.js';

/** With a format, the answer is that format's file; without one, the measurements. */
export interface Request {
  bytes: Uint8Array;
  format?: FormatName;
}

serve(async function* ({ bytes, format }: Request) {
  if (format) yield await collect(compress(fromBytes(bytes), format));
  else yield* measure(bytes);
});
