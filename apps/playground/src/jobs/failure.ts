/** An error as plain data, which can leave a worker. */

export interface Failure {
  message: string;
  /** Where in the input, if the cause has a place. */
  offset?: number;
}

/** The packages' own messages for these name options that the playground does not have. */
const LIMITS: Record<string, string> = {
  STEP_LIMIT: 'the program does not end within the step limit',
  OUTPUT_LIMIT: 'the program prints more than can be shown here; use the dopql command for it',
  COMMAND_LIMIT:
    'the program has more commands than can be shown here; use the dopql command for it',
};

export function toFailure(error: unknown): Failure {
  if (!(error instanceof Error)) return { message: String(error) };
  const {
    code = '',
    offset,
    option,
  } = error as { code?: string; offset?: number; option?: string };
  if (code in LIMITS) return { message: LIMITS[code] };
  // The page has no options either for advice such as "; set allowTruncated to get the data".
  const advice = new RegExp(`; (set|raise) ${option}\\b.*`);
  return { message: error.message.replace(advice, ''), offset };
}

/** A failure in a text that the page does not show, so that its place can be quoted. */
export class TextError extends Error {
  readonly offset: number | undefined;

  constructor(
    cause: unknown,
    readonly text: string,
  ) {
    const { message, offset } = toFailure(cause);
    super(message, { cause });
    this.offset = offset;
  }
}

export const WORKER_FAILURE: Failure = {
  message: 'the background worker could not be loaded, or ran out of memory',
};
