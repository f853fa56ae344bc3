import { catchCodecError, sameBytes, utf8 } from '@dopql/internal/testing';
import { describe, expect, it } from 'vitest';
import { run, runChunks, runStream } from '../index.js';
import { stepLimit } from '../limits.js';
import { chunkedOutcome } from './programs.model.js';

const hasWebAssembly = typeof WebAssembly === 'object';
const DEPTH = 1_000_000;

describe('run', () => {
  it('reports steps and output to onProgress, which can end the run', () => {
    const reports = [];
    const onProgress = (progress) => {
      if (reports.push(progress) === 3) throw new Error('deadline');
    };
    expect(() => run('ioopq', { maxSteps: Infinity, onProgress })).toThrow('deadline');
    expect(reports.map(({ bytesWritten }) => bytesWritten)).toEqual([2, 2, 2]);
    expect(reports[2].steps).toBeGreaterThan(reports[1].steps);
    expect(catchCodecError(() => run('', { onProgress: 1 })).code).toBe('INVALID_ARGUMENT');
  });

  it('reports while it looks for the end of a long loop', () => {
    const reportsAtStart = (length) => {
      const reports = [];
      run(`p${'i'.repeat(length)}q`, { onProgress: ({ steps }) => reports.push(steps) });
      return reports.filter((steps) => steps === 0).length;
    };
    expect(reportsAtStart(2 ** 24)).toBe(reportsAtStart(2 ** 20) + 2);
  });

  it.each([
    ['nothing', '', []],
    ['three counts', 'ioioio', [1, 2, 3]],
    ['three times three', 'iiipriiildqro', [9]],
    ['bytes', utf8('é iio'), [2]],
    ['a million loops, entered', `i${'p'.repeat(DEPTH)}od${'q'.repeat(DEPTH)}`, [1]],
    ['a million loops, skipped', `${'p'.repeat(DEPTH)}i${'q'.repeat(DEPTH)}o`, [0]],
    ['a program after a long comment', `${'X'.repeat(100_000)}io`, [1]],
  ])('runs %s', (_, source, output) => {
    expect([...run(source)]).toEqual(output);
  });

  it('joins the output of a long program', () => {
    const expected = Uint8Array.from({ length: 200_000 }, (_, index) => 1 + (index % 2));
    expect(sameBytes(run(`ririiplq${'roplqrroplq'.repeat(100_000)}`), expected)).toBe(true);
  });

  it('allows output up to the limit and no more', () => {
    expect(run('ooo', { maxOutputLength: 3 })).toHaveLength(3);
    const error = catchCodecError(() => run('ooo', { maxOutputLength: 2 }));
    expect(error).toMatchObject({ code: 'OUTPUT_LIMIT', option: 'maxOutputLength' });
  });

  it('allows 2^30 steps and 100 a command by default', () => {
    expect(stepLimit({}, 3)).toBe(2 ** 30 + 300);
  });

  it('ends an endless program at the default limit', () => {
    const error = catchCodecError(() => run('ip COMMENT riiiiilq'));
    expect(error).toMatchObject({ code: 'STEP_LIMIT', option: 'maxSteps' });
    expect(error.message).toContain(`${2 ** 30 + 1000} steps`);
  });

  it.each([{ maxSteps: -1 }, { maxSteps: 1.5 }, { maxSteps: '9' }, { maxOutputLength: NaN }])(
    'refuses %o',
    (options) => {
      expect(catchCodecError(() => run('o', options)).code).toBe('INVALID_ARGUMENT');
    },
  );
});

describe('runChunks', () => {
  it.each([
    ['STEP_LIMIT', { maxSteps: 10 }, '\x01\x02\x03'],
    ['OUTPUT_LIMIT', { maxOutputLength: 2 }, '\x01\x02'],
  ])('delivers the output before %s', (code, options, output) => {
    expect(chunkedOutcome(runChunks('ipoiq', options))).toMatchObject({ code, output });
  });

  it('delivers early output of an endless program, then empty chunks', () => {
    const chunks = runChunks('iopq', { maxSteps: Infinity });
    expect([1, 2, 3].map(() => [...chunks.next().value])).toEqual([[1], [], []]);
  });

  it.skipIf(!hasWebAssembly)('has no output limit, and keeps its chunks small', () => {
    let length = 0;
    let longest = 0;
    for (const chunk of runChunks(`ip${'o'.repeat(50)}q`)) {
      longest = Math.max(longest, chunk.length);
      if ((length += chunk.length) > 2 ** 28 + 2 ** 17) break;
    }
    expect(longest).toBeLessThan(2 ** 17);
  });

  it('notices a source whose loops are changed under it', () => {
    const source = utf8('o'.repeat(100_000));
    const chunks = runChunks(source);
    source[90_000] = 0x70;
    expect(chunkedOutcome(chunks).code).toBe('INVALID_ARGUMENT');
  });
});

describe('runStream', () => {
  it('streams the output', async () => {
    const output = [];
    for await (const chunk of runStream('io'.repeat(100))) output.push(...chunk);
    expect(output).toEqual(Array.from({ length: 100 }, (_, index) => index + 1));
  });

  it('delivers the output before an error to a slow reader', async () => {
    const reader = runStream('iopq', { maxSteps: 100 }).getReader();
    await new Promise((resolve) => setTimeout(resolve));
    expect([...(await reader.read()).value]).toEqual([1]);
    await expect(reader.read()).rejects.toMatchObject({ code: 'STEP_LIMIT' });
  });

  it('lets a timer cancel a silent endless program', async () => {
    const reader = runStream('ipq', { maxSteps: Infinity }).getReader();
    setTimeout(() => reader.cancel(), 1);
    expect(await reader.read()).toEqual({ done: true, value: undefined });
  });
});
