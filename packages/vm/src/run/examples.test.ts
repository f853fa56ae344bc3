import { readdirSync, readFileSync } from 'node:fs';
import { fromUtf8 } from '@dopql/internal/testing';
import { expect, it } from 'vitest';
import { expectedOutput } from '../../../../examples/expected.js';
import { run, runChunks } from '../index.js';
import { chunkedOutcome } from './programs.model.js';

const folder = new URL('../../../../examples/', import.meta.url);
const files = readdirSync(folder).filter((file) => file.endsWith('.dopql'));

it('knows the output of every example', () => {
  expect(files.toSorted()).toEqual(
    Object.keys(expectedOutput)
      .map((name) => `${name}.dopql`)
      .toSorted(),
  );
});

it.each(Object.entries(expectedOutput))('runs %s', (name, expected) => {
  const source = readFileSync(new URL(`${name}.dopql`, folder), 'utf8');
  if (typeof WebAssembly === 'object') return expect(fromUtf8(run(source))).toBe(expected());
  // The interpreter alone needs seconds for the long ones, so it runs their beginning.
  const { output } = chunkedOutcome(runChunks(source, { maxSteps: 20_000_000 }));
  expect(output).toBe(expected().slice(0, Math.max(output.length, 20)));
});
