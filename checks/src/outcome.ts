/** What a reader makes of a text, for the trials of `.dopqlz`. */

export type Outcome = 'error' | 'right' | 'wrong';

/** `isRight` reads the text. Its errors are known by name, since it may call another build. */
export function outcomeOf(isRight: () => boolean): Outcome {
  try {
    return isRight() ? 'right' : 'wrong';
  } catch (error) {
    if (error instanceof Error && error.name === 'CodecError') return 'error';
    throw error;
  }
}
