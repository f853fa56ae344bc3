import { catchCodecError, utf8 } from '@dopql/internal/testing';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Machine, run, runChunks, runStream } from './index.js';
import { chunkedOutcome, plainOutcome, programs } from './run/programs.model.js';

const steps = { maxSteps: 100 };
const output = { maxOutputLength: 2 };
const step = (source, options) => {
  const machine = new Machine(source, options);
  while (machine.step());
};

it.each([
  ['an endless loop', 'i\n pq', steps, 'in the loop', 3, 2, 2],
  ['a folded loop', `${'i'.repeat(90)}\rpdq`, steps, 'in the loop', 91, 2, 1],
  ['a loop that prints after an inner one', 'ip r pq l o q', output, 'in the loop', 1, 1, 2],
  ['an o outside loops', 'o pq o\r\n\r\n o', output, 'from the o', 11, 3, 2],
  ['a loop after a mark and an emoji', '\ufeff😀é ipq', steps, 'in the loop', 6, 1, 5],
  [
    'a loop after many windows',
    `${'é rl\r\n'.repeat(20_000)}😀ipq`,
    steps,
    'in the loop',
    120_003,
    20_001,
    3,
  ],
])('places %s', (_, source, options, what, offset, line, column) => {
  const message = expect.stringContaining(`, ${what} at line ${line}, column ${column}; raise`);
  for (const call of [run, step]) {
    const errorFor = (input) => catchCodecError(() => call(input, options));
    expect(errorFor(source)).toMatchObject({ message, offset, line, column });
    const byteOffset = utf8(source.slice(0, offset)).length;
    expect(errorFor(utf8(source))).toMatchObject({ message, offset: byteOffset, line, column });
  }
});

it.each([run, step])('%o gives pieces a command number, and no offset', (call) => {
  const error = catchCodecError(() => call({ length: 4, pieces: () => [utf8('iipq')] }, steps));
  expect(error.message).toContain('in the loop at command 3 of the program');
  expect([error.position, error.offset, error.line]).toEqual([2, undefined, undefined]);
});

it.each([run, step])('%o points to the inner loop, and names the loop around it', (call) => {
  const error = catchCodecError(() => call('ip pdq\nr i p q q', steps));
  expect(error).toMatchObject({ offset: 11, line: 2, column: 5 });
  expect(error.message).toContain('line 2, column 5, inside the loop at line 1, column 2; raise');
});

it('names an endless outer loop wherever the limit falls', () => {
  const source = 'iiii\np\n  r iii\n  p\n    r i l\n    d\n  q\n  l\nq\nrro\n';
  for (let maxSteps = 1000; maxSteps < 1025; maxSteps++) {
    const { message } = catchCodecError(() => run(source, { maxSteps }));
    expect(message).toContain('the loop at line 2, column 1; raise');
  }
});

it.each([5, 6, 1025, 1026, 1_000_000])('names the nearest and outermost of %i loops', (depth) => {
  // The closed loops are deeper than the open ones, and must not be named.
  const source = `i${'p'.repeat(depth - 1)}rppqqlp${'q'.repeat(depth)}`;
  const pieces = { length: source.length, pieces: () => source.match(/.{1,999}/g).map(utf8) };
  for (const input of [source, pieces]) {
    const { message } = catchCodecError(() => run(input, { maxSteps: depth + 100 }));
    const named = [...message.matchAll(/(?:column|command) (\d+)/g)].map(([, at]) => Number(at));
    expect(named).toEqual([depth + 7, depth, depth - 1, depth - 2, 2]);
    expect(message.match(/(\d+) more loops/)?.[1]).toBe(depth > 5 ? `${depth - 4}` : undefined);
  }
});

it('names the loop that a silent endless run would be in after 2^50 steps', () => {
  // A round is the seven commands after the first `p`.
  const source = 'ip ri pdq lq';
  const round = 7;
  for (let more = 0; more < round; more++) {
    const maxSteps = 2 ** 50 + more;
    const { offset } = plainOutcome(source, { maxSteps: 10 * round + (maxSteps % round) });
    expect(catchCodecError(() => run(source, { maxSteps })).offset).toBe(offset);
  }
});

it('gives the error of the plain machine in run, runChunks and runStream', async () => {
  const commented = fc
    .tuple(fc.constantFrom('', '\ufeff', 'ro É\r\n'.repeat(6000)), programs)
    .map(([start, program]) => start + program.replaceAll('q', 'q 😀\n'));
  const limits = fc.record({ maxSteps: fc.nat(200_000), maxOutputLength: fc.nat(8000) });
  const agrees = async (source, options) => {
    const { output, code, message, offset } = plainOutcome(source, options);
    const failure = (error) => [error?.code, error?.message, error?.offset];
    const expected = [code, message, offset];
    const chunked = chunkedOutcome(runChunks(source, options));
    expect([chunked.output, failure(chunked)]).toEqual([output, expected]);
    if (code) expect(failure(catchCodecError(() => run(source, options)))).toEqual(expected);
    const streamed = runStream(source, options).pipeTo(new WritableStream());
    expect(await streamed.then(failure, failure)).toEqual(expected);
  };
  await fc.assert(fc.asyncProperty(commented, limits, agrees), { numRuns: 60 });
});
