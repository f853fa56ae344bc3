import { encode, type EncodeOptions } from '@dopql/container';
import { readWhole } from '../io/input.js';
import { writeResult } from '../io/output.js';
import { progressOf } from '../io/progress.js';
import { packWith, type PackingFlags } from '../packing.js';

export function execute(
  file: string | undefined,
  flags: PackingFlags & { strategy?: EncodeOptions['strategy'] },
): Promise<void> {
  return writeResult(file, flags, async () => {
    const message = await readWhole(file, flags.text);
    const onProgress = progressOf('Encoding', message.length);
    const { strategy } = flags;
    return packWith(flags, (options) => encode(message, { ...options, strategy, onProgress }));
  });
}
