#!/usr/bin/env node
/** Runs the command line, and turns whatever goes wrong into one line and an exit status. */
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

createProgram()
  .parseAsync()
  // Exit at once: a pending read of standard input would keep the process alive.
  .catch((error: Failure) => process.exit(fail(error)));
