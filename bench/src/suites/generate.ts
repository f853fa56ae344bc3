/** The size of a message's `.dopqlz`, and the speed of writing its program. */
import { encode as toBase85, decode as fromBase85 } from '@dopql/base85';
import { decode, encode } from '@dopql/container';
import { randomBytes } from '@dopql/internal/samples';
import { generate, run } from '@dopql/vm';
import { assertSame, benchCase, SelfTimed, type Case, type Contender } from '../case.js';
import { corpusFile, corpusNames, growthCases, standardInputs } from '../inputs.js';
import { filter, hasProgram, timeProgram } from '../native.js';

/** A compressor whose output is made printable, as ours is. Its whole process is timed. */
function inBase85(program: string): Contender<Uint8Array> {
  return {
    name: `${program} -9, then Base85`,
    available: () => hasProgram(program),
    async run(message) {
      const { seconds, result } = await timeProgram([program, '-9'], message);
      return new SelfTimed(seconds, toBase85(result as Uint8Array));
    },
    check: (text, message) =>
      assertSame(filter([program, '-d'], fromBase85(text as string)), message),
  };
}

function sizeCase(name: string, input: () => Uint8Array): Case {
  return benchCase<Uint8Array>({
    name: `.dopqlz of ${name}`,
    input,
    run: (message) => encode(message),
    check: (text, message) => assertSame(decode(text as string), message),
    peers: [inBase85('gzip'), inBase85('bzip2')],
    reportSize: true,
  });
}

function checkProgram(program: unknown, message: Uint8Array): void {
  assertSame(run(program as string), message);
}

export const cases: Case[] = [
  sizeCase('Hello world!', () => new TextEncoder().encode('Hello world!')),
  ...corpusNames.map((name) => sizeCase(name, () => corpusFile(name))),
  sizeCase('random bytes', () => randomBytes(100_000)),
  ...standardInputs.map(([name, input]) =>
    benchCase<Uint8Array>({
      name: `program for ${name}`,
      input,
      run: (message) => generate(message),
      check: checkProgram,
      reportSize: true,
    }),
  ),
  ...growthCases<Uint8Array>({
    name: 'program',
    length: 1_000_000,
    prepare: (sample) => sample,
    run: (message) => generate(message),
    check: checkProgram,
  }),
];
