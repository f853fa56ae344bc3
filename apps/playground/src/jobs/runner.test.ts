import { expect, test, vi } from 'vitest';
import { Runner } from './runner.js';

function setUp() {
  const workers = [];
  const runner = new Runner(() => {
    workers.push({ postMessage: vi.fn(), terminate: vi.fn() });
    return workers.at(-1);
  });
  const reply = (index, data) => workers[index].onmessage?.({ data });
  return { workers, runner, reply, listen: vi.fn() };
}

test('a new job ends an unfinished one, whose late replies are dropped', () => {
  const { workers, runner, reply, listen } = setUp();
  runner.start('old', listen);
  runner.start('new', listen);
  reply(1, { status: 'working', result: 'new' });
  reply(0, { status: 'working', result: 'old' });
  expect(workers[0].terminate).toHaveBeenCalled();
  expect(listen.mock.calls).toEqual([[{ status: 'working', result: 'new' }]]);
});

test('an idle worker is used again', () => {
  const { workers, runner, reply, listen } = setUp();
  runner.start('first', listen);
  reply(0, { status: 'done' });
  runner.start('second', listen);
  expect(workers[0].postMessage.mock.calls).toEqual([['first'], ['second']]);
});

test('a crashed worker is reported and replaced', () => {
  const { workers, runner, listen } = setUp();
  runner.start('first', listen);
  workers[0].onerror();
  runner.start('second', listen);
  expect(listen.mock.calls[0][0].status).toBe('failed');
  expect(workers[1].postMessage).toHaveBeenCalledWith('second');
});
