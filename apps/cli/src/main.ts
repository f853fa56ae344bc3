#!/usr/bin/env node
/** Runs the command line, and turns whatever goes wrong into one line and an exit status. */
import { isUtf8 } from 'node:buffer';
import { existsSync, readFileSync } from 'node:fs';
import { usageError } from './errors.js';
import { report } from './io/terminal.js';
import { createProgram } from './program.js';

const EXIT_FAILURE = 1;
const EXIT_USAGE = 2;

/** Each command is bundled apart, so errors are told by their fields, not their classes. */
interface Failure extends Error {
  code?: string;
  /** Set by commander, which has already printed its message. */
  exitCode?: number;
}

function fail({ code, exitCode, message }: Failure): number {
  if (exitCode !== undefined) return exitCode === 0 ? 0 : EXIT_USAGE;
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
  await createProgram().parseAsync();
  process.exitCode = 0;
}

// Exit at once: a pending read of standard input would keep the process alive.
main().catch((error: Failure) => process.exit(fail(error)));
