import { seededRandom } from '@dopql/internal/samples';
import { catchCodecError } from '@dopql/internal/testing';
import { generate } from '@dopql/vm';
import { describe, expect, it } from 'vitest';
import { modelPack } from '../format.model.js';
import { diagnose } from '../steps.js';
import { faultyPack, FORMS } from './writer.model.js';

const WORKED = 'DIROPQLZ00000000021^@s6000000{{U40{{a800000000000Gog';
const MESSAGE = 'Hi you!';
const PROGRAM = generate(MESSAGE, { strategy: 'table' });
/** It uses neither `p` nor `q`, so a list of the used letters is not the whole list. */
const STRAIGHT = `${'i'.repeat(72)}or${'i'.repeat(35)}oddoliiorrio`;
const faultOf = (made, options, program = PROGRAM) =>
  diagnose(faultyPack(program, made), options).fault;

it('gives the worked values of every stage, as plain data', () => {
  expect(faultyPack('ioioio')).toBe(WORKED);
  const diagnosis = diagnose(`See \`${WORKED}\``, {
    program: 'io io io END',
    message: '\x01\x02\x03',
  });
  expect(JSON.parse(JSON.stringify(diagnosis))).toEqual({
    stages: {
      digits: { length: 44, values: WORKED.slice(8) },
      header: {
        payloadLength: 2,
        paddingBits: 6,
        index: 3,
        codeLengths: [0, 1, 0, 3, 0, 3, 2, 0, 0, 0],
      },
      bits: { length: 10, values: '1001101110' },
      symbols: { length: 5, values: [6, 1, 3, 5, 1] },
      ranks: { length: 7, values: [4, 0, 0, 1, 3, 0, 0] },
      lastColumn: { length: 7, values: 'ooo$iii' },
      commands: { length: 6, values: 'ioioio' },
      output: { length: 3, values: [1, 2, 3] },
    },
  });
});

describe.each(Object.entries(FORMS))('%s', (name, forms) => {
  const program = name === 'used-letters' ? STRAIGHT : PROGRAM;
  it.each(forms)('is named from the program, in the form %j', (form) => {
    const fault = faultOf({ [name]: form }, { program }, program);
    expect(fault.mistakes).toEqual([name]);
    expect(fault.difference.actual).not.toBe(fault.difference.expected);
  });

  it('is never taken for another mistake when nothing is expected', () => {
    const fault = faultOf({ [name]: forms.at(-1) }, {}, program);
    expect([fault.mistakes, ...fault.alternatives]).toContainEqual([name]);
  });
});

it.each([
  [{ 'index-off-by-one': 1 }, 'bwt', 'The BWT index should be 3, but is 4.'],
  [{ 'sentinel-last': true }, 'bwt', 'position 0: expected ooo$iii, but found $ooiiio.'],
  [
    { 'list-order': '\0oidlpqr' },
    'move-to-front',
    'position 0: expected 4 0 0 1 3 0 0, but found 1 0 0 1 2 0 0.',
  ],
  [{ 'shift-by-one': true }, 'zero-runs', 'position 0: expected 6 1 3 5 1, but found 5 1 2 4 1.'],
  [{ 'length-unit': 'with header' }, 'header', 'The length field should be 2, but is 35.'],
])('shows where %j first differs', (made, stage, sentence) => {
  const fault = faultOf(made, { program: 'ioioio' }, 'ioioio');
  expect(fault.stage).toBe(stage);
  expect(fault.explanation).toContain(sentence);
});

it.each([
  { 'shift-by-one': true, 'nine-lengths': 6 },
  { 'tree-codes': '01', 'little-endian': true },
  { 'list-order': 'dilopqr\0', 'sentinel-last': true },
  { 'highest-digit-first': true, z85: true, 'padded-group': true },
])('names all of %j from the message', (made) => {
  expect(faultOf(made, { message: MESSAGE }).mistakes.sort()).toEqual(Object.keys(made).sort());
});

it('reads a faulty file that is quoted, wrapped and in UTF-16', () => {
  const lines = faultyPack(PROGRAM, { 'header-last': true }).replace(/.{1,30}/g, '> $&\r\n');
  const bytes = Buffer.from(`\ufeffMine:\r\n${lines}\r\nThanks`, 'utf16le');
  expect(diagnose(bytes).fault).toMatchObject({ stage: 'header', mistakes: ['header-last'] });
});

it('finds the mistake behind a file that is valid but wrong', () => {
  const made = { 'used-letters': true };
  expect(faultOf(made, {}, 'ioioio')).toBeUndefined();
  expect(faultOf(made, { program: 'ioioio' }, 'ioioio').mistakes).toEqual(['used-letters']);
});

it('blames the program where the packing is right', () => {
  expect(diagnose(WORKED, { program: 'ioiiio' }).fault).toMatchObject({
    stage: 'program',
    mistakes: [],
    difference: { of: 'commands', position: 3, expected: 'iio', actual: 'oio' },
  });
  expect(diagnose(WORKED, { message: '\x01\x02\n' }).fault.explanation).toContain(
    'position 2: expected "\\n", but found "\\x03"',
  );
});

it('does not blame the writer where mistakes turn one short program into another by chance', () => {
  const { fault } = diagnose(WORKED, { program: 'ioio' });
  expect(fault).toMatchObject({ stage: 'program', mistakes: [] });
  expect(fault.alternatives).not.toEqual([]);
});

it('names no mistake in a damaged file', () => {
  const random = seededRandom(5);
  const text = faultyPack(PROGRAM);
  for (let trial = 0; trial < 40; trial++) {
    const at = 50 + random(text.length - 51);
    const damaged = text.slice(0, at) + (text[at] === 'A' ? 'B' : 'A') + text.slice(at + 1);
    const { fault } = diagnose(damaged, trial % 2 ? { program: PROGRAM } : {});
    expect(fault.mistakes, damaged).toEqual([]);
    expect(fault.explanation).toMatch(/cause is unknown|does not show the cause/);
  }
});

it('states alternatives where a short file has several causes', () => {
  const fault = faultOf({ 'list-order': '\0oidlpqr' }, {}, 'ioioio');
  expect(fault.mistakes).toEqual([]);
  expect(fault.alternatives).toContainEqual(['list-order']);
  expect(fault.explanation).toContain('or the file was damaged');
});

it('shows the difference for a mistake that it does not know', () => {
  const { fault, stages } = diagnose(modelPack('ioioio', { index: 0 }), { program: 'ioioio' });
  expect(fault).toMatchObject({
    mistakes: [],
    difference: { of: 'BWT index', expected: '3', actual: '0' },
  });
  expect(Object.keys(stages).at(-1)).toBe('lastColumn');
});

it.each([
  ['', 'envelope', 'NO_MAGIC'],
  [`${WORKED} ${WORKED}`, 'envelope', 'SECOND_MESSAGE'],
  ['DIROPQLZ000', 'header', 'TRUNCATED'],
  [modelPack('ipo'), 'program', 'UNMATCHED_LOOP'],
  [modelPack('ipq'), 'program', 'STEP_LIMIT'],
  [modelPack('i', { symbols: [...Array(40).fill(1), 3] }), 'program', 'COMMAND_LIMIT'],
])('reports %j, and does not throw', (text, stage, code) => {
  expect(diagnose(text, { maxSteps: 1000 }).fault).toMatchObject({ stage, code, mistakes: [] });
});

it.each([
  ['move-to-front', 'move-to-front ranks', faultyPack(PROGRAM, { swap: true })],
  ['header', 'length field', modelPack(PROGRAM, { length: 999 })],
  ['header', 'padding field', modelPack(PROGRAM, { padding: 9 })],
  ['base85', 'Base85 digits', faultyPack(PROGRAM).slice(0, -7)],
])('gives the stage %s for an unknown cause that shows in the %s', (stage, of, text) => {
  const { fault } = diagnose(text, { program: PROGRAM });
  expect(fault).toMatchObject({ stage, mistakes: [], difference: { of } });
});

it('puts set padding bits in the Huffman stage', () => {
  const text = modelPack('ioioio', { payload: (bytes) => bytes.with(-1, bytes.at(-1) | 1) });
  for (const options of [{}, { program: 'ioioio' }]) {
    expect(diagnose(text, options).fault).toMatchObject({
      stage: 'huffman',
      code: 'INVALID_PADDING',
    });
  }
});

it('does not round the numbers of a header', () => {
  const text = modelPack('ioioio', { index: 2n ** 60n + 1n });
  const { stages, fault } = diagnose(text, { program: 'ioioio' });
  expect(stages.header.index).toBe('1152921504606846977');
  expect(fault.explanation).toContain('should be 3, but is 1152921504606846977.');
});

it.each([
  [{ expected: 'x' }, 'no option "expected"'],
  [{ program: 'p.txt' }, 'no matching q; pass the text, not a file name'],
  [{ program: 'hello.dopql' }, 'pass the text, not a file name'],
])('refuses the options %j, whatever the file', (options, part) => {
  for (const text of [WORKED, '']) {
    const { code, message } = catchCodecError(() => diagnose(text, options));
    expect([code, message]).toEqual(['INVALID_ARGUMENT', expect.stringContaining(part)]);
  }
});

it('keeps only the start of a long stage', () => {
  const count = 2 ** 22;
  const text = modelPack('o', { symbols: [6, ...Array(22).fill(0), 3], index: count });
  const { stages, fault } = diagnose(text, { program: 'ooi' });
  expect([stages.commands.length, stages.commands.values.length]).toEqual([count, 2 ** 16]);
  expect(fault.difference.position).toBe(2);
});

it('throws for an invalid argument', () => {
  for (const options of [{ maxSteps: -1 }, { program: 7 }, { message: null }]) {
    expect(catchCodecError(() => diagnose('', options)).code).toBe('INVALID_ARGUMENT');
  }
});
