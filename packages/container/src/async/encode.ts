import {
  bytesToEncode,
  readCallback,
  readSignal,
  refuseOption,
  type BytesOrString,
  type SignalOptions,
} from '@dopql/internal';
import { encodeInStages, type EncodeOptions } from '../encode.js';
import { script } from '../generated/encode-script.js';
import { inTurns } from '../stages.js';
import { JobWorkers } from './job-workers.js';

/** Options of {@link encodeAsync}. A worker cannot call a `suffixArray` function. */
export interface EncodeAsyncOptions extends Omit<EncodeOptions, 'suffixArray'>, SignalOptions {}

const workers = /* @__PURE__ */ new JobWorkers<string>(script);

/**
 * Like `encode`, on a worker. Where workers are forbidden, it runs on the calling thread and lets
 * the event loop run between stages. A `message` given as bytes must not be changed until the
 * promise settles.
 *
 * @example
 * ```js
 * import { encodeAsync } from '@dopql/container';
 *
 * console.log((await encodeAsync('Hello world!')).length); // => 73
 * ```
 */
export async function encodeAsync(
  message: BytesOrString,
  options: EncodeAsyncOptions = {},
): Promise<string> {
  const signal = readSignal(options);
  const input = typeof message === 'string' ? message : bytesToEncode(message, 'the message');
  const onProgress = readCallback(options.onProgress, 'onProgress');
  refuseOption(options, 'suffixArray', 'use encode');
  const { maxCommands, strategy, wrap } = options;
  const output = await workers.run(input, { maxCommands, strategy, wrap }, { signal, onProgress });
  return output ?? inTurns(encodeInStages(input, options), signal);
}
