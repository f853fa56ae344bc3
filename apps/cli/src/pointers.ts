/** Points from an error in a `.dopqlz` to the command that helps with it. */
import { CodecError } from '@dopql/container';

/** The file may be valid, so there is nothing to explain. */
const NOT_OF_THE_FILE = /_LIMIT$|^OUT_OF_MEMORY$|^INVALID_ARGUMENT$/;

export function throwWithPointer(error: unknown): never {
  if (!(error instanceof CodecError) || NOT_OF_THE_FILE.test(error.code)) throw error;
  const message =
    error.code === 'SECOND_MESSAGE'
      ? error.message.replace('read one at a time', '"dopql decode --all" reads them all')
      : `${error.message}; "dopql inspect --explain" looks for the cause`;
  throw new Error(message, { cause: error });
}

/** Restates the limits that a library's message names, such as `maxSteps`, as their flags. */
export function withFlags(message: string): string {
  return message.replace(
    /\bmax(Commands|Steps|OutputLength)\b/g,
    (option) => `--${option.replace(/[A-Z]/g, '-$&').toLowerCase()}`,
  );
}
