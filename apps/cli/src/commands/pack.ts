import { pack } from '@dopql/container';
import { inputName, readWhole } from '../io/input.js';
import { writeResult } from '../io/output.js';
import { announce } from '../io/progress.js';
import { packWith, type PackingFlags } from '../packing.js';
import { holdsPacked, toSource } from '../source.js';

export function execute(file: string | undefined, flags: PackingFlags): Promise<void> {
  return writeResult(file, flags, async () => {
    const bytes = await readWhole(file);
    // Its stray lower-case letters would otherwise pass for a program.
    if (holdsPacked(file, bytes)) throw new Error(`${inputName(file)} is packed already`);
    const source = toSource(file, bytes);
    announce('Packing', source.length);
    return packWith(flags, (options) => pack(source, options));
  });
}
