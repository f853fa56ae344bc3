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
  ['the inner loop', 'ip r i p q q', steps, 'in the loop', 7, 1, 8],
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
