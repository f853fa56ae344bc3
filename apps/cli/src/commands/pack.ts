import { pack } from '@dopql/container';
import { inputName } from '../io/input.js';
import { writeResult } from '../io/output.js';
import { announce } from '../io/progress.js';
import { packWith, type PackingFlags } from '../packing.js';
import { readProgram } from '../source.js';

export function execute(file: string | undefined, flags: PackingFlags): Promise<void> {
  return writeResult(file, flags, async () => {
    const { text, packed } = await readProgram(file);
    // Its stray lower-case letters would otherwise pass for a program.
    if (packed) throw new Error(`${inputName(file)} is packed already`);
    announce('Packing', text.length);
    return packWith(flags, (options) => pack(text, options));
  });
}
