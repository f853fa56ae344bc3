/** The errors that the CLI itself raises. */
import { getSystemErrorMap } from 'node:util';

export const EXIT_FAILURE = 1;
export const EXIT_USAGE = 2;

/** The command line makes no sense. */
export function usageError(message: string): Error {
  return Object.assign(new Error(message), { code: 'USAGE' });
}

/** Restates a system error without its call and code: `cannot read a.txt: permission denied`. */
export function fileError(
  action: 'read' | 'write' | 'remove',
  name: string,
  error: unknown,
): Error {
  const { code, errno = 0, message } = error as NodeJS.ErrnoException;
  const cause = code === 'EISDIR' ? 'it is a folder' : getSystemErrorMap().get(errno)?.[1];
  return Object.assign(new Error(`cannot ${action} ${name}: ${cause ?? message}`), { code });
}

/** Whether Node's permission model refused a call. It refuses some, such as `fsync`, on any file. */
export function isForbidden(error: unknown): boolean {
  return (error as NodeJS.ErrnoException).code === 'ERR_ACCESS_DENIED';
}

/** Runs a system call that the work can do without, and tells whether the system allowed it. */
export function attempt(call: () => unknown): boolean {
  try {
    call();
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).syscall === undefined && !isForbidden(error)) throw error;
    return false;
  }
}
