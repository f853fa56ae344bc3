import { join } from 'node:path';
import { decode } from '@dopql/container';
import { assertSame, benchCase, type Case } from '../case.js';
import { workspace } from '../inputs.js';
import { timeProgram } from '../native.js';

const MAIN = join(workspace, 'apps/cli/dist/main.cjs');

// Extra certificates slow every start of Node several times over, which would flatter the ratio.
delete process.env.NODE_EXTRA_CA_CERTS;

export const cases: Case[] = [
  benchCase<string>({
    name: 'encode -t hello, whole process',
    input: () => 'hello',
    run: (text) => timeProgram([process.execPath, MAIN, 'encode', '-t', text], ''),
    check: (packed, text) => assertSame(decode(packed as Uint8Array), Buffer.from(text)),
    peakMemory: () => undefined,
    peers: [
      {
        name: 'node -e 0',
        run: () => timeProgram([process.execPath, '-e', '0'], ''),
        check: (printed) => assertSame(printed, []),
        target: 1 / 1.5,
        goal: 1 / 1.2,
      },
    ],
  }),
];
