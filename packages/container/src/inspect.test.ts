import { utf8 } from '@dopql/internal/testing';
import { expect, it } from 'vitest';
import { inspect, pack } from './index.js';
import { stagesOf } from './steps.js';

it('describes the worked message', () => {
  expect(inspect(pack('ioioio', { wrap: 10 }))).toEqual({
    header: {
      payloadLength: 2,
      paddingBits: 6,
      index: 3,
      codeLengths: [0, 1, 0, 3, 0, 3, 2, 0, 0, 0],
    },
    codebook: [
      { symbol: 1, code: '0', count: 2 },
      { symbol: 3, code: '110', count: 1 },
      { symbol: 5, code: '111', count: 1 },
      { symbol: 6, code: '10', count: 1 },
    ],
    sizes: {
      commands: 6,
      rows: 7,
      symbols: 5,
      payloadBits: 10,
      payloadBytes: 2,
      headerBytes: 33,
      characters: 52,
    },
  });
});

it('describes a header of zeros', () => {
  const { codebook, sizes } = stagesOf(`DIROPQLZ${'0'.repeat(42)}`);
  expect(codebook).toEqual([]);
  expect(sizes).toMatchObject({ commands: 0, rows: 0, characters: 50 });
});

it('gives the worked value of every stage', () => {
  const stages = stagesOf(pack('ioioio'));
  expect(stages.commands).toEqual(utf8('ioioio'));
  expect(stages.lastColumn).toEqual(utf8('ooo\0iii'));
  expect([...stages.ranks]).toEqual([4, 0, 0, 1, 3, 0, 0]);
  expect([...stages.symbols]).toEqual([6, 1, 3, 5, 1]);
  expect([...stages.payload]).toEqual([0b10_0_110_11, 0b1_0_000000]);
  expect(
    stages.headerFields.map(({ name, offset, bytes }) => [name, offset, bytes.length]),
  ).toEqual([
    ['payloadLength', 0, 8],
    ['paddingBits', 8, 1],
    ['index', 9, 8],
    ['codeLengths', 17, 10],
    ['reserved', 27, 6],
  ]);
});
