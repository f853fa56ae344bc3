import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import * as bzip2 from '@dopql/bzip2';
import { decode, encode } from '@dopql/container';
import { proseBytes } from '@dopql/internal/samples';
import { assertSame, benchCase, SelfTimed, type Case, type Input } from '../case.js';
import { corpusFile, largeInputs, once, workspace } from '../inputs.js';
import { filter, nativePeer, scratchPath, startSeconds, timeProgram } from '../native.js';

const MAIN = join(workspace, 'apps/cli/dist/main.cjs');

// Extra certificates slow every start of Node several times over, which would flatter the ratio.
delete process.env.NODE_EXTRA_CA_CERTS;
// The figures must not depend on what is in the user's own code cache.
process.env.XDG_CACHE_HOME = scratchPath('');

/** 100 copies of 50 MB of generated prose. A block or a window is far shorter, so it gains nothing from the repeats. */
const STREAM = 'for copy in $(seq 100); do cat "$PIECE"; done';
const STREAM_LENGTH = 5e9;
/** GNU time records the peak resident set, in KiB. */
const DOPQL = '/usr/bin/time -f %M -o "$PEAK" "$NODE" "$MAIN"';

const environment = once(() => {
  const paths = {
    PIECE: scratchPath('piece'),
    PEAK: scratchPath('peak'),
    FILE: scratchPath('5.compressed'),
  };
  writeFileSync(paths.PIECE, proseBytes(STREAM_LENGTH / 100));
  return { ...process.env, ...paths, NODE: process.execPath, MAIN };
});

function shell(script: string): string {
  return execFileSync('bash', ['-o', 'pipefail', '-c', script], {
    env: environment(),
    encoding: 'utf8',
  });
}

/** `checksum` gives what `cksum` says of the data that came through, from the script's output. */
function streamCase(name: string, script: string, checksum: (output: string) => string): Case {
  return benchCase<string>({
    name: `${name}, 5 GB stream`,
    long: true,
    input() {
      environment();
      return script;
    },
    bytes: () => STREAM_LENGTH,
    run: shell,
    check: (output) => assertSame(checksum(output as string), shell(`${STREAM} | cksum`)),
    peakMemory: () => Number(readFileSync(environment().PEAK, 'utf8')) * 1024,
    memoryTarget: 300e6 / STREAM_LENGTH,
  });
}

/** Both directions of `format`, which the outside tool `reader` checks. */
function streamCases(label: string, format: string, reader: string): Case[] {
  return [
    streamCase(
      `compress${label}`,
      `${STREAM} | ${DOPQL} compress --format ${format} -f -o "$FILE"`,
      () => shell(`${reader} -d < "$FILE" | cksum`),
    ),
    // This reads the file that the case before it wrote.
    streamCase(`decompress${label}`, `${DOPQL} decompress "$FILE" | cksum`, (output) => output),
  ];
}

const PROCESS_LENGTH = 2e7;

/** Both directions on two threads, Node's start included. A block gains nothing from the repeats. */
function processCases(name: string, source: () => Uint8Array): Case[] {
  const original = once<Uint8Array>(() => Buffer.alloc(PROCESS_LENGTH, source()));
  const processCase = (
    command: string,
    flag: string,
    rest: Pick<Case<Uint8Array>, 'input' | 'check'>,
  ): Case =>
    benchCase<Uint8Array>({
      name: `${command}, 20 MB of ${name}, whole process`,
      bytes: () => PROCESS_LENGTH,
      run: (input) => timeProgram([process.execPath, MAIN, command, '--threads', '2'], input),
      peakMemory: () => undefined,
      peers: [nativePeer(['lbzip2', flag, '-n2'], { target: 1, goal: 1.5 })],
      ...rest,
    });
  return [
    processCase('compress', '-9', {
      input: original,
      check: (file) => assertSame(bzip2.decode(file as Uint8Array), original()),
    }),
    processCase('decompress', '-d', {
      input: once(() => bzip2.encode(original())),
      check: (result) => assertSame(result, original()),
    }),
  ];
}

const nodeStartSeconds = once(() => startSeconds([process.execPath, '-e', '0']));

async function timeCommand(args: string[], input: Input): Promise<SelfTimed> {
  const { seconds, result } = await timeProgram([process.execPath, MAIN, ...args], input);
  return new SelfTimed(seconds - (await nodeStartSeconds()), result);
}

/** `dopql encode` and `dopql decode`, beside bzip2 on the same message. */
function messageCases(
  name: string,
  message: () => Uint8Array,
  targets: number[],
  goal: number,
): Case[] {
  const common = {
    bytes: () => message().length,
    peakMemory: () => undefined,
    sampleSeconds: 0.15,
  };
  const checkPeer = (file: unknown): void =>
    assertSame(bzip2.decode(file as Uint8Array), message());
  const peerInput = (): Uint8Array => filter(['bzip2', '-9'], message());
  return [
    benchCase<Input>({
      name: `encode, ${name}, whole process less node -e 0`,
      input: message,
      run: (input) => timeCommand(['encode'], input),
      check: (text) => assertSame(decode(text as Uint8Array), message()),
      peers: [nativePeer(['bzip2', '-9'], { check: checkPeer, target: targets[0], goal })],
      ...common,
    }),
    benchCase<Input>({
      name: `decode, ${name}, whole process less node -e 0`,
      input: () => encode(message()),
      run: (input) => timeCommand(['decode'], input),
      check: (bytes) => assertSame(bytes, message()),
      peers: [nativePeer(['bzip2', '-d'], { input: peerInput, target: targets[1], goal })],
      ...common,
    }),
  ];
}

/** `dopql gzip` has a thread for each core and no flag for fewer, so pigz gets as many. */
function gzipCase(name: string, source: () => Uint8Array): Case {
  return benchCase<Uint8Array>({
    name: `gzip, 20 MB of ${name}, whole process less node -e 0`,
    input: once<Uint8Array>(() => Buffer.alloc(PROCESS_LENGTH, source())),
    run: (input) => timeCommand(['gzip'], input),
    check: (file, input) => assertSame(gunzipSync(file as Uint8Array), input),
    reportSize: true,
    peakMemory: () => undefined,
    peers: [nativePeer(['pigz', `-p${availableParallelism()}`], { target: 1.3, goal: 2 })],
  });
}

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
  ...messageCases(
    'lcet10.txt',
    once(() => corpusFile('lcet10.txt')),
    [0.45, 0.35],
    1,
  ),
  ...largeInputs.flatMap(([name, input]) => messageCases(name, input, [1.3, 1], 2)),
  ...largeInputs.flatMap(([name, input]) => processCases(name, input)),
  ...processCases('both', () => Buffer.concat(largeInputs.map(([, input]) => input()))),
  ...largeInputs.map(([name, input]) => gzipCase(name, input)),
  ...streamCases('', 'bz2', 'lbzip2'),
  ...streamCases(' gz', 'gz', 'gzip'),
];
