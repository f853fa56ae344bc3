import { generate, type GenerateOptions } from '@dopql/vm';
import { readWhole } from '../io/input.js';
import { writeResult, type OutputOptions } from '../io/output.js';
import { announce } from '../io/progress.js';

type Flags = OutputOptions & GenerateOptions;

export function execute(file: string | undefined, flags: Flags): Promise<void> {
  return writeResult(file, flags, async () => {
    const message = await readWhole(file, flags.text);
    announce('Writing a program for', message.length);
    return generate(message, flags);
  });
}
