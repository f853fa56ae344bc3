#!/usr/bin/env node
/** Runs the command line, and turns whatever goes wrong into one line and an exit status. */
import { isUtf8 } from 'node:buffer';
import { existsSync, readFileSync } from 'node:fs';
import { EXIT_FAILURE, EXIT_USAGE, usageError } from './errors.js';
import { report } from './io/terminal.js';
import { runProgram } from './program.js';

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

async function main(): Promise<void> {
  checkArguments();
  // Should the work stall with nothing left to wait for, Node's exit must not pass for success.
  process.exitCode = EXIT_FAILURE;
  const status = await runProgram(process.argv.slice(2));
  if (status !== 0) process.exit(status);
  process.exitCode = 0;
}

// Exit at once: a pending read of standard input would keep the process alive.
main().catch((error: Error) => process.exit(fail(error)));
