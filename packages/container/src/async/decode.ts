import {
  asStringOrBytes,
  readCallback,
  readSignal,
  type BytesOrString,
  type SignalOptions,
} from '@dopql/internal';
import { decodeInStages, type DecodeOptions } from '../decode.js';
import { script } from '../generated/decode-script.js';
import { inTurns } from '../stages.js';
import { JobWorkers } from './job-workers.js';

/** Options of {@link decodeAsync}. */
export interface DecodeAsyncOptions extends DecodeOptions, SignalOptions {}

const workers = /* @__PURE__ */ new JobWorkers<Uint8Array<ArrayBuffer>>(script);

/**
 * Like `decode`, on a worker. Aborting `signal` stops any program. Where workers are forbidden, it
 * runs on the calling thread and lets the event loop run in between. A `text` given as bytes must
 * not be changed until the promise settles.
 *
 * @example
 * ```js
 * import { decodeAsync, encode } from '@dopql/container';
 *
 * const message = await decodeAsync(encode('Hello'), { signal: AbortSignal.timeout(60_000) });
 * console.log(new TextDecoder().decode(message)); // => Hello
 * ```
 */
export async function decodeAsync(
  text: BytesOrString,
  options: DecodeAsyncOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  const input = asStringOrBytes(text);
  const signal = readSignal(options);
  const onProgress = readCallback(options.onProgress, 'onProgress');
  const { maxCommands, maxSteps, maxOutputLength } = options;
  const output = await workers.run(
    input,
    { maxCommands, maxSteps, maxOutputLength },
    { signal, onProgress },
  );
  return output ?? inTurns(decodeInStages(input, options), signal);
}
