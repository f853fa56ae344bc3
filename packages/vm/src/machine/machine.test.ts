import { catchCodecError } from '@dopql/internal/testing';
import { describe, expect, it } from 'vitest';
import { Machine } from '../index.js';

function finished(source, options) {
  const machine = new Machine(source, options);
  while (machine.step());
  return machine;
}

describe('Machine', () => {
  it.each([
    ['nothing', '', [], 0, 0],
    ['three counts', 'ioioio', [1, 2, 3], 0, 6],
    ['three times three', 'iiipriiildqro', [9], 1, 27],
    ['a clamp at 0', 'dio', [1], 0, 3],
    ['a clamp at 255', `${'i'.repeat(300)}do`, [254], 0, 302],
    ['a wrap to the left', 'lio', [1], 9999, 3],
    ['a wrap to the right', `i${'r'.repeat(10_000)}o`, [1], 0, 10_002],
    ['a skipped loop', 'pipoqqo', [0], 0, 2],
    ['capitals as comments', 'I i O o', [1], 0, 2],
  ])('runs %s', (_, source, output, pointer, steps) => {
    const machine = finished(source);
    expect([...machine.output]).toEqual(output);
    expect([machine.pointer, machine.steps, machine.halted]).toEqual([pointer, steps, true]);
  });

  it('shows each step', () => {
    const machine = new Machine(' ii p d q ');
    const seen = [];
    do seen.push(`${machine.position}@${machine.offset}=${machine.tape[0]}`);
    while (machine.step());
    expect(seen.join(' ')).toBe('0@1=0 1@2=1 2@4=2 3@6=2 4@8=1 3@6=1 4@8=0 5@10=0');
    expect([machine.step(), machine.steps]).toEqual([false, 7]);
  });

  it('checks maxSteps at each q, taken or not, and nowhere else', () => {
    expect(finished('ipdqoooo', { maxSteps: 4 }).steps).toBe(8);
    expect(finished('pqio', { maxSteps: 0 }).steps).toBe(3);
    expect(catchCodecError(() => finished('ipdq', { maxSteps: 3 })).code).toBe('STEP_LIMIT');
  });

  it('stands before the command that would pass a limit', () => {
    const machine = new Machine('ioo', { maxOutputLength: 1 });
    machine.step();
    machine.step();
    expect(catchCodecError(() => machine.step()).code).toBe('OUTPUT_LIMIT');
    expect([machine.position, machine.steps, [...machine.output]]).toEqual([2, 2, [1]]);
  });
});
