import { unpackPieces } from '@dopql/container';
import { runChunks } from '@dopql/vm';
import { writeResult, type OutputOptions } from '../io/output.js';
import { readProgram } from '../source.js';
import type { SteppedRun, TraceFlags } from '../trace.js';

export async function execute(
  file: string | undefined,
  flags: OutputOptions & TraceFlags,
): Promise<void> {
  const { maxCommands, maxOutputLength, maxSteps = Infinity } = flags;
  let stepped: SteppedRun | undefined;
  try {
    await writeResult(file, flags, async () => {
      const { text, packed } = await readProgram(file, flags.text);
      const source = packed ? unpackPieces(text, flags) : text;
      if (!flags.trace && !flags.dump) {
        return runChunks(source, { maxCommands, maxOutputLength, maxSteps });
      }
      stepped = (await import('../trace.js')).runStepped(source, flags);
      return stepped.chunks;
    });
  } finally {
    // Only now has the output's last line on a terminal been ended.
    stepped?.dump();
  }
}
