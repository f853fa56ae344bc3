/** What passes between a call and its worker, and the worker's side of that exchange. */
import { CodecError, type BytesOrString } from '@dopql/internal';
import type { Progress, ProgressOptions } from '../progress.js';

export interface Job {
  input: BytesOrString;
  options: object;
  wantsProgress: boolean;
}

/** A clone of an error keeps only its message and its cause, so a `CodecError`'s fields go beside it. */
export type Reply =
  | { hasBegun: true }
  | { progress: Progress }
  | { output: string | Uint8Array }
  | { error: Error; fields: Pick<CodecError, 'code'> | undefined };

/** The script that starts a worker declares this. */
declare const port: {
  onmessage: (event: { data: Job }) => void;
  postMessage(reply: Reply, transfer?: ArrayBuffer[]): void;
};

/** Answers each job with `call`. */
export function serve(
  call: (input: BytesOrString, options: ProgressOptions) => string | Uint8Array<ArrayBuffer>,
): void {
  const report = (progress: Progress): void => port.postMessage({ progress });
  port.onmessage = ({ data: { input, options, wantsProgress } }): void => {
    port.postMessage({ hasBegun: true });
    try {
      const output = call(input, { ...options, onProgress: wantsProgress ? report : undefined });
      port.postMessage({ output }, typeof output === 'string' ? [] : [output.buffer]);
    } catch (error) {
      const fields = error instanceof CodecError ? { ...error } : undefined;
      port.postMessage({ error: error as Error, fields });
    }
  };
}
