/** What is bzip2's own, from its manual and from running version 1.0.8. */
import { availableParallelism } from 'node:os';
import { decodeStream } from '@dopql/bzip2';
import { createEncodeStream } from '@dopql/bzip2/node';
import { standIn } from '../stand-in/run.js';
import { COMMON_FLAGS, wordsOf } from '../stand-in/settings.js';
import type { Outcome, Settings, Tool } from '../stand-in/tool.js';

/** The highest level under `-s`. */
const SMALL_LEVEL = 2;

function threadsFor({ small }: Settings): { workers: number; useCallingThread: boolean } {
  return { workers: small ? 1 : availableParallelism(), useCallingThread: true };
}

function describeSaving({ bytesRead, bytesWritten }: Outcome): string {
  if (bytesRead === 0) return ' no data compressed.';
  const share = bytesWritten / bytesRead;
  const ratio = (1 / share).toFixed(3).padStart(6);
  const bits = (8 * share).toFixed(3).padStart(6);
  const saved = (100 * (1 - share)).toFixed(2).padStart(5);
  return `${ratio}:1, ${bits} bits/byte, ${saved}% saved, ${bytesRead} in, ${bytesWritten} out.`;
}

const BZIP2: Tool = {
  name: 'bzip2',
  examples: [
    'dopql bzip2 dump.sql',
    'dopql bzip2 -dk dump.sql.bz2',
    "tar -I 'dopql bzip2' -cf src.tar.bz2 src",
  ],
  flags: [
    { names: ['-z', '--compress'], sets: { action: 'compress' }, help: 'compress (default)' },
    ...COMMON_FLAGS,
    {
      names: ['-s', '--small'],
      sets: { small: true },
      help: 'use one thread, and level 2 at most',
    },
    { names: ['-L', '--license'], sets: { show: 'version' } },
    { names: ['--repetitive-fast', '--repetitive-best', '--exponential'], sets: {} },
  ],
  defaults: () => ['BZIP2', 'BZIP'].flatMap(wordsOf),
  overrules: (name) => name.startsWith('--'),
  conflict: ({ action, toStdout }) =>
    action === 'test' && toStdout ? '-t writes nothing, so it cannot be used with -c' : undefined,

  suffixes: [
    ['.bz2', ''],
    ['.bz', ''],
    ['.tbz2', '.tar'],
    ['.tbz', '.tar'],
  ],
  suffixBars: () => true,
  fallbackSuffix: '.out',

  guardsTerminal: () => true,
  copiesOtherData: ({ settings: { force = false, action } }) => force && action === 'decompress',

  reactions: ({ quiet }) => ({
    symbolicLink: { status: 1, silent: quiet },
    notRegular: { status: 1, silent: quiet },
    hasSuffix: { status: 1, silent: quiet },
    lacksSuffix: { status: 0, silent: quiet },
    otherFormat: { status: 2 },
    damaged: { status: 2, stops: true },
    trailingData: { status: 0, silent: quiet },
    inputStays: { status: 1, stops: true },
    terminal: { status: 1, stops: true },
    failed: { status: 1, stops: true },
  }),
  statuses: [0, 1, 2],
  usageStatus: 1,
  interruptedStatus: 1,
  describe(outcome, { action, files }) {
    const width = files.reduce((most, file = '') => Math.max(most, file.length), '(stdin)'.length);
    const result = { compress: describeSaving(outcome), decompress: 'done', test: 'ok' }[action];
    return `  ${`${outcome.file ?? '(stdin)'}:`.padEnd(width + 1)} ${result}`;
  },

  encoderFor({ settings }) {
    const level = Math.min(settings.level ?? 9, settings.small ? SMALL_LEVEL : 9);
    return createEncodeStream({ level, ...threadsFor(settings) });
  },
  decoderFor(head, _, { settings }) {
    // A file that ends within the magic, an empty one too, counts as cut off.
    if (!/^(BZh[1-9]|(B|BZ|BZh)?$)/.test(String.fromCharCode(...head.subarray(0, 4)))) return;
    return { open: (callbacks) => decodeStream({ ...threadsFor(settings), ...callbacks }) };
  },
};

export function main(args: string[]): Promise<number> {
  return standIn(BZIP2, args);
}
