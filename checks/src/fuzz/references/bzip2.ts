/** .bz2 files, against `bzip2 -d`. */
import { spawnSync } from 'node:child_process';
import { decode, decodeBlock, decodeStream, encode, listBlocks } from '@dopql/bzip2';
import { CodecError, concatBytes } from '@dopql/internal';
import { toolVerdict, type Comparison, type KnownDifference } from '../compared.js';

/** The package's naive writer, which has no types. */
const model = (await import(
  new URL('../../../../packages/bzip2/src/decode/writer.model.ts', import.meta.url).href
)) as {
  block(text: Uint8Array, odd: object): object;
  stream(blocks: object[], level: number): Uint8Array;
  bits(value: number, count: number): string;
  toBytes(bits: string): Uint8Array;
};

const BLOCK_MAGIC = model.bits(0x314159265359, 48);
const END_MAGIC = model.bits(0x177245385090, 48);
const MAX_REPAIRS = 12;

const TOOLS = [
  ['bzip2', '-1'],
  ['lbzip2', '-9'],
  ['7z', 'a', '-tbzip2', '-mx=7', '-si', '-so', '-an'],
];

/** Legal blocks that no writer of today makes. */
const ODDITIES = [
  { isRandomised: true },
  { tables: 6, lengthOf: (_: number, table: number) => 9 + 2 * table },
  { lengthOf: (symbol: number) => 9 + (symbol % 12) },
  { tables: 3, moreSelectors: `${BLOCK_MAGIC}0110` },
  { detour: '1011'.repeat(9), lengthOf: (symbol: number) => (symbol < 2 ? 2 : 10) },
  { used: Array.from({ length: 256 }, (_, byte) => byte) },
];

/** A choice that varies from sample to sample. */
const pick = <Item>(items: Item[], key: number): Item => items[key % items.length];

function byTool(sample: Uint8Array): Uint8Array {
  const { bytes, refusal } = toolVerdict(pick(TOOLS, sample.length), sample);
  if (!bytes) throw new Error(refusal);
  return bytes;
}

/** Up to three blocks, long enough for randomising to show. Any bytes serve as text with short runs. */
function byModel(sample: Uint8Array): Uint8Array {
  const blocks = [];
  for (let at = 0; at <= sample.length; at += 1500) {
    // The last two bytes close any run.
    const text = Uint8Array.of(...sample.subarray(at, at + 1500), 1, 2);
    blocks.push(model.block(text, pick(ODDITIES, sample.length + 2 + blocks.length)));
  }
  return repairCrcs(model.stream(blocks, 1 + (sample.length % 9)));
}

/** Several streams, one of them empty, and something after them. */
function joined(sample: Uint8Array): Uint8Array {
  const short = encode(sample.subarray(0, 20), { level: 3 });
  const tails = [
    new Uint8Array(0),
    Buffer.from('made by 1AY&SY and others'),
    concatBytes([new Uint8Array(2), short]),
  ];
  const streams = [
    short,
    encode(new Uint8Array(0)),
    byModel(sample),
    byTool(sample.subarray(0, 99)),
  ];
  return concatBytes([...streams, pick(tails, sample.length)]);
}

/** Gives blocks and streams the CRCs that bzip2 computes for them, so that damage gets past those. */
function repairCrcs(input: Uint8Array): Uint8Array {
  for (let round = 0; round < MAX_REPAIRS; round++) {
    const log = spawnSync('bzip2', ['-tvvv'], { input }).stderr.toString();
    const wrong = [...log.matchAll(/(\{|stored = )(0x\w{8}), (?:computed = )?(0x\w{8})/g)].find(
      ([, , stored, computed]) => stored !== computed,
    );
    if (!wrong) break;
    const [, kind, stored, computed] = wrong;
    const field = (crc: string): string =>
      (kind === '{' ? BLOCK_MAGIC : END_MAGIC) + model.bits(Number(crc), 32);
    const bits = Array.from(input, (byte) => model.bits(byte, 8)).join('');
    input = model.toBytes(bits.replace(field(stored), field(computed)));
  }
  return input;
}

async function asStream(input: Uint8Array): Promise<Uint8Array> {
  const { readable, writable } = decodeStream();
  const writer = writable.getWriter();
  const size = pick([1, 7, 100, 5000], input.length);
  // The reader gets the error too.
  const ignore = (): void => undefined;
  for (let at = 0; at < input.length; at += size)
    writer.write(input.subarray(at, at + size)).catch(ignore);
  writer.close().catch(ignore);
  const reader = readable.getReader();
  const pieces = [];
  for (let next = await reader.read(); !next.done; next = await reader.read())
    pieces.push(next.value);
  return concatBytes(pieces);
}

const byBlocks = (input: Uint8Array): Uint8Array =>
  concatBytes(listBlocks(input).map(({ bitOffset }) => decodeBlock(input, bitOffset)));

const DAMAGED_HEADER: KnownDifference = {
  row: 'A later stream whose four-byte header is damaged',
  matches: ({ ours, theirs }) =>
    theirs.bytes !== undefined && /a stream has a damaged header/.test(ours.refusal ?? ''),
};

const PIECE: KnownDifference = {
  row: '`listBlocks` on a file that lacks its start or its end',
  matches: ({ input, ours, theirs }) =>
    ours.bytes !== undefined &&
    theirs.refusal !== undefined &&
    (theirs.refusal.includes('is not a bzip2 file') || isCutOff(input)),
};

function isCutOff(input: Uint8Array): boolean {
  try {
    decode(input);
    return false;
  } catch (error) {
    return error instanceof CodecError && error.code === 'TRUNCATED';
  }
}

const common = {
  package: 'bzip2',
  repair: repairCrcs,
  ours: (input) => decode(input),
  theirs: (input) => toolVerdict(['bzip2', '-d'], input),
  known: [DAMAGED_HEADER],
} satisfies Partial<Comparison>;

export const COMPARISONS: Record<string, Comparison> = {
  bzip2: { ...common, write: (sample) => encode(sample), repair: undefined },
  'bzip2.tools': { ...common, write: byTool },
  'bzip2.odd': { ...common, write: byModel },
  'bzip2.stream': { ...common, write: joined, ours: asStream },
  'bzip2.blocks': {
    ...common,
    write: joined,
    ours: byBlocks,
    known: [DAMAGED_HEADER, PIECE],
  },
};
