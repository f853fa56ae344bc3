/** Talks to the standard streams directly, since making `process.stdout` costs milliseconds. */
import { fstatSync, writeSync } from 'node:fs';

const STDERR = 2;
const RETRY_MILLISECONDS = 2;
export const CLEAR_LINE = '\r\x1b[K';

export function isTerminal(descriptor: 0 | 1 | 2): boolean {
  if (!fstatSync(descriptor).isCharacterDevice()) return false;
  if (descriptor === 0) return process.stdin.isTTY === true;
  return (descriptor === STDERR ? process.stderr : process.stdout).isTTY === true;
}

/** A Windows console garbles non-ASCII text that is written to its descriptor, but not to its stream. */
function windowsConsole(descriptor: number): NodeJS.WriteStream | undefined {
  if (process.platform !== 'win32' || (descriptor !== 1 && descriptor !== STDERR)) return undefined;
  if (!isTerminal(descriptor)) return undefined;
  return descriptor === STDERR ? process.stderr : process.stdout;
}

/** Waits for writes to a Windows console, which are asynchronous, so that an exit loses none. */
export async function flushConsole(): Promise<void> {
  for (const stream of [1, STDERR].map(windowsConsole)) {
    if (stream) await new Promise((resolve) => stream.write('', resolve));
  }
}

/** Writes every byte, waiting where another process has made a full pipe non-blocking. */
export function writeAll(descriptor: number, data: Uint8Array | string): void {
  const stream = windowsConsole(descriptor);
  if (stream) return void stream.write(data);
  const bytes = typeof data === 'string' ? Buffer.from(data) : data;
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(descriptor, bytes, written, Math.min(bytes.length - written, 2 ** 30));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MILLISECONDS);
    }
  }
}

/** Spells out the characters that a terminal would obey, except those that `kept` lists. */
export function escapeControls(text: string, kept = ''): string {
  // As a literal, this would load Unicode's tables at every start.
  return text.replace(new RegExp('[\\p{Cc}\\p{Bidi_Control}]', 'gu'), (character) => {
    if (kept.includes(character)) return character;
    const hex = character.charCodeAt(0).toString(16);
    return hex.length <= 2 ? `\\x${hex.padStart(2, '0')}` : `\\u${hex.padStart(4, '0')}`;
  });
}

/** Prints one line on standard error. File names in it cannot move the cursor or add lines. */
export function report(message: string): void {
  try {
    writeAll(STDERR, `${isTerminal(STDERR) ? CLEAR_LINE : ''}dopql: ${escapeControls(message)}\n`);
  } catch {
    // With standard error closed, the exit status is all that can be said.
  }
}
