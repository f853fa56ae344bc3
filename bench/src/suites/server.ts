/** Many gzip streams and calls at once, beside node:zlib. */
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import * as zlib from 'node:zlib';
import { gzip } from '@dopql/deflate';
import { gzip as nodeGzip } from '@dopql/deflate/node';
import { assertSame, benchCase, type Case } from '../case.js';
import { joinedCorpus, largeInputs, once } from '../inputs.js';
import { scratchPath } from '../native.js';
import type { NamedInput } from '../round-trip.js';
import {
  AT_ONCE,
  BODY_LENGTHS,
  CALL_LENGTH,
  serve,
  serveAll,
  slicesOf,
  STREAMED_BYTES,
  WRITE_COUNTS,
  type Gzip,
} from '../server-load.js';

const AIM = { target: 1, goal: 2 };
/** Long enough to include the collection of a contender's own garbage, which a short sample leaves to the other contender. */
const SAMPLE_SECONDS = 0.25;

const ours: Gzip = { ...nodeGzip, encodeAsync: gzip.encodeAsync };
const theirs: Gzip = {
  createEncodeStream: zlib.createGzip,
  createDecodeStream: zlib.createGunzip,
  encodeAsync: promisify(zlib.gzip),
};

/** The same two, as the source of a module. */
const OURS = `import { gzip as web } from '@dopql/deflate';
  import { gzip as node } from '@dopql/deflate/node';
  const gzip = { ...node, encodeAsync: web.encodeAsync };`;
const THEIRS = `import * as zlib from 'node:zlib';
  import { promisify } from 'node:util';
  const { createGzip: createEncodeStream, createGunzip: createDecodeStream } = zlib;
  const gzip = { createEncodeStream, createDecodeStream, encodeAsync: promisify(zlib.gzip) };`;

/** The corpus alone is shorter than one call. */
const twiceTheCorpus = once(() => new Uint8Array(Buffer.concat([joinedCorpus(), joinedCorpus()])));

const totalLength = (bodies: Uint8Array[]): number =>
  bodies.reduce((sum, { length }) => sum + length, 0);

function checkEach(outputs: Uint8Array[], bodies: Uint8Array[]): void {
  assertSame(
    outputs.map(({ length }) => length),
    bodies.map(({ length }) => length),
  );
  const wrong = bodies.findIndex((body, i) => Buffer.compare(outputs[i], body) !== 0);
  if (wrong >= 0) throw new Error(`wrong result for body ${wrong}`);
}

function streamCases([name, input]: NamedInput, length: number, writes: number): Case[] {
  const bodies = once(() => slicesOf(input(), length));
  const files = once(() => bodies().map((body) => zlib.gzipSync(body)));
  const joined = (result: unknown): Buffer[] =>
    (result as Buffer[][]).map((pieces) => Buffer.concat(pieces));
  const label = `${length / 1000} kB${writes > 1 ? ` in ${writes} writes` : ''}, ${name}`;
  const shared = {
    input,
    bytes: () => totalLength(bodies()),
    peakMemory: () => undefined,
    sampleSeconds: SAMPLE_SECONDS,
  };
  return [
    benchCase({
      ...shared,
      name: `encoding streams, ${label}`,
      run: () => serve(ours.createEncodeStream, bodies(), writes),
      check: (result) =>
        checkEach(
          joined(result).map((file) => zlib.gunzipSync(file)),
          bodies(),
        ),
      peers: [
        {
          name: 'zlib.createGzip',
          run: () => serve(theirs.createEncodeStream, bodies(), writes),
          ...AIM,
        },
      ],
    }),
    benchCase({
      ...shared,
      name: `decoding streams, ${label}`,
      run: () => serve(ours.createDecodeStream, files(), writes),
      check: (result) => checkEach(joined(result), bodies()),
      peers: [
        {
          name: 'zlib.createGunzip',
          run: () => serve(theirs.createDecodeStream, files(), writes),
          ...AIM,
        },
      ],
    }),
  ];
}

function callsCase([name, input]: NamedInput): Case {
  const bodies = once(() => slicesOf(input(), CALL_LENGTH, AT_ONCE));
  const runOn =
    ({ encodeAsync }: Gzip) =>
    (): Promise<Uint8Array[]> =>
      Promise.all(bodies().map((body) => encodeAsync(body)));
  return benchCase({
    name: `encodeAsync calls, ${name}`,
    input,
    bytes: () => totalLength(bodies()),
    run: runOn(ours),
    check: (files) =>
      checkEach(
        (files as Uint8Array[]).map((file) => zlib.gunzipSync(file)),
        bodies(),
      ),
    peers: [{ name: 'zlib.gzip', run: runOn(theirs), ...AIM }],
    peakMemory: () => undefined,
  });
}

/** Runs `serveAll` in a process of its own. It has no TypeScript loader, whose memory would flatter the ratio. */
async function inBareProcess(implementation: string, source: Uint8Array): Promise<number> {
  const { default: ts } = await import('typescript');
  const path = scratchPath('server-input');
  writeFileSync(path, source);
  const load = readFileSync(new URL('../server-load.ts', import.meta.url), 'utf8');
  const script = `${ts.transpile(load, { target: ts.ScriptTarget.ESNext })}
    ${implementation}
    import { readFileSync } from 'node:fs';
    await serveAll(gzip, readFileSync(${JSON.stringify(path)}));
    console.log(/VmHWM:\\s*(\\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1]);`;
  const cwd = fileURLToPath(new URL('.', import.meta.url));
  const options = { cwd, input: script, encoding: 'utf8' } as const;
  return 1024 * Number(execFileSync(process.execPath, ['--input-type=module'], options));
}

/** Its memory is the peak resident set of a whole process, Node included. Linux only. */
function memoryCase([name, input]: NamedInput): Case {
  const peakOf = (implementation: string) => (): Promise<number> | undefined =>
    existsSync('/proc/self/status') ? inBareProcess(implementation, input()) : undefined;
  return benchCase({
    name: `all three, ${name}`,
    input,
    bytes: () => 2 * STREAMED_BYTES + AT_ONCE * CALL_LENGTH,
    run: (source) => serveAll(ours, source),
    check: (decoded) => assertSame([decoded as number], [STREAMED_BYTES]),
    peakMemory: peakOf(OURS),
    peers: [
      {
        name: 'node:zlib',
        run: (source) => serveAll(theirs, source),
        peakMemory: peakOf(THEIRS),
        memoryTarget: 2,
      },
    ],
  });
}

const inputs: NamedInput[] = [['corpus', twiceTheCorpus], ...largeInputs];

export const cases: Case[] = [
  ...inputs.flatMap((input) =>
    BODY_LENGTHS.flatMap((length) =>
      WRITE_COUNTS.flatMap((writes) => streamCases(input, length, writes)),
    ),
  ),
  ...inputs.map(callsCase),
  ...inputs.map(memoryCase),
];
