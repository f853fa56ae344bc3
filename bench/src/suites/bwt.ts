/** The transform and its inverse. The container and bzip2 suites set them beside native tools. */
import { decode, encode, type Transformed } from '@dopql/bwt';
import { suffixArray } from '@dopql/dc3';
import { generate } from '@dopql/vm';
import { assertSame, benchCase, type Case } from '../case.js';
import { corpusFile, growthCases, once, standardInputs } from '../inputs.js';

const program = once(() => new TextEncoder().encode(`${generate(corpusFile('lcet10.txt'))}\0`));
const inputs: typeof standardInputs = [...standardInputs, ['lcet10.txt program', program]];

function checkTransform(result: unknown, text: Uint8Array): void {
  const [found, expected] = [result as Transformed, encode(text, { suffixArray })];
  assertSame(found.data, expected.data);
  assertSame([found.index], [expected.index]);
}

/** A case's input is one array, so the index goes in four bytes before the column. */
function framed(text: Uint8Array): Uint8Array {
  const { data, index } = encode(text);
  const frame = new Uint8Array(4 + data.length);
  new DataView(frame.buffer).setUint32(0, index);
  frame.set(data, 4);
  return frame;
}

function decodeFramed(frame: Uint8Array): Uint8Array {
  const index = frame[0] * 2 ** 24 + (frame[1] << 16) + (frame[2] << 8) + frame[3];
  return decode({ data: frame.subarray(4), index });
}

export const cases: Case[] = [
  ...inputs.flatMap(([name, input]) => [
    benchCase<Uint8Array>({
      name: `encode ${name}`,
      input,
      run: (text) => encode(text),
      check: checkTransform,
    }),
    benchCase<Uint8Array>({
      name: `decode ${name}`,
      input: () => framed(input()),
      bytes: (frame) => frame.length - 4,
      run: decodeFramed,
      check: (text) => assertSame(text, input()),
    }),
  ]),
  ...growthCases<Uint8Array>({
    name: 'encode',
    length: 1_000_000,
    prepare: (sample) => sample,
    run: (text) => encode(text),
    check: checkTransform,
  }),
  ...growthCases<Uint8Array>({
    name: 'decode',
    length: 1_000_000,
    prepare: framed,
    run: decodeFramed,
    check: assertSame,
  }),
];
