import { pack } from '@dopql/container';
import { writeResult } from '../io/output.js';
import { announce } from '../io/progress.js';
import { packWith, type PackingFlags } from '../packing.js';
import { readProgram } from '../source.js';

export function execute(file: string | undefined, flags: PackingFlags): Promise<void> {
  return writeResult(file, flags, async () => {
    const { name, text, packed } = await readProgram(file, flags.text);
    // Its stray lower-case letters would otherwise pass for a program.
    if (packed) throw new Error(`${name} is packed already; use "dopql unpack" or "dopql decode"`);
    announce('Packing', text.length);
    return packWith(flags, (options) => pack(text, options));
  });
}
