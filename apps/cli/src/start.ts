/** Runs the command line, and turns whatever goes wrong into one line and an exit status. */
import { isUtf8 } from 'node:buffer';
import { existsSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { EXIT_FAILURE, EXIT_USAGE, usageError } from './errors.js';
import { flushConsole, report } from './io/terminal.js';
import { findStandIn, runProgram } from './program.js';

/** Each command is bundled apart, so errors are told by their fields, not their classes. */
function fail({ code, message }: NodeJS.ErrnoException): number {
  if (code === 'EPIPE') return 0;
  report(message);
  return code === 'USAGE' ? EXIT_USAGE : EXIT_FAILURE;
}

/**
 * Node turns an argument's bytes into U+FFFD where they are not UTF-8, which would change a message
 * or name another file. Linux keeps the originals.
 */
function checkArguments(): void {
  const originals = '/proc/self/cmdline';
  if (!process.argv.some((argument) => argument.includes('\ufffd'))) return;
  if (!existsSync(originals) || isUtf8(readFileSync(originals))) return;
  throw usageError('an argument is not UTF-8; pass such text or files with < and >');
}

/** The codecs refuse such a host too, but only once a command has opened its files. */
function checkByteOrder(): void {
  if (new Uint8Array(Uint16Array.of(1).buffer)[0] === 1) return;
  throw new Error('big-endian hosts are not supported');
}

async function main(): Promise<number> {
  checkByteOrder();
  checkArguments();
  // Should the work stall with nothing left to wait for, Node's exit must not pass for success.
  process.exitCode = EXIT_FAILURE;
  const [, path, ...args] = process.argv;
  // Through a link named `gzip`, say, the program is that command.
  const name = basename(path);
  return runProgram(findStandIn(name) ? [name, ...args] : args);
}

/** A pending read of standard input would keep the process alive, so a failure exits at once. */
async function exit(status: number): Promise<void> {
  await flushConsole();
  process.exit(status);
}

void main().then(
  (status) => (status === 0 ? void (process.exitCode = 0) : exit(status)),
  (error: Error) => exit(fail(error)),
);
