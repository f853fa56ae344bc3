/** The flags that several commands share, and how their values are read. */
import { InvalidArgumentError, Option } from 'commander';

export function wholeNumber(text: string): number {
  if (/^\d+$/.test(text) && Number.isSafeInteger(Number(text))) return Number(text);
  throw new InvalidArgumentError('It must be a whole number.');
}

function limit(flag: string, description: string): Option {
  return new Option(`${flag} <n>`, description).argParser((text) =>
    text === 'none' ? Infinity : wholeNumber(text),
  );
}

export function maxCommands(): Option {
  return limit('--max-commands', 'most commands in the program, or "none" (default: 2^28)');
}

export function maxSteps(fallback: string): Option {
  return limit('--max-steps', `most commands to execute, or "none" (default: ${fallback})`);
}

export function maxOutputLength(fallback: string): Option {
  return limit('--max-output-length', `most bytes of output, or "none" (default: ${fallback})`);
}

export function text(): Option {
  return new Option('-t, --text <text>', 'take the message from here, not from a file');
}

export function wrap(fallback = 0): Option {
  return new Option('-w, --wrap <n>', 'break lines after n characters; 0 for one line')
    .argParser(wholeNumber)
    .default(fallback);
}

export function sorter(): Option {
  return new Option('--sorter <name>', 'suffix sorter; both give the same text')
    .choices(['sais', 'dc3'])
    .default('sais');
}

export function json(): Option {
  return new Option('--json', 'print JSON');
}
