import { chmodSync, mkdirSync, readdirSync, statSync } from 'node:fs';
import { expect, it } from 'vitest';
import { files, outputOf, path, read, shell, write } from '../testing/cli.js';

const WITH_CACHE = 'unset NODE_DISABLE_COMPILE_CACHE XDG_CACHE_HOME; export HOME=$PWD;';
const roundTrip = (setting = WITH_CACHE) =>
  expect(String(outputOf(shell(`${setting} dopql encode -t Hello | dopql decode`)))).toBe('Hello');
const cached = () =>
  readdirSync(path('.cache/dopql'))
    .sort()
    .map((name) => `.cache/dopql/${name}`);
const inodes = () => cached().map((name) => statSync(path(name)).ino);

it('is written once, for the user alone, and then reused', () => {
  roundTrip();
  expect(cached().map((name) => /\w+\.cjs/.exec(name)[0])).toEqual([
    'decode.cjs',
    'encode.cjs',
    'start.cjs',
  ]);
  expect(cached().map((name) => statSync(path(name)).mode & 0o777)).toEqual([0o600, 0o600, 0o600]);
  const before = inodes();
  roundTrip();
  expect(inodes()).toEqual(before);
});

it.each([
  ['is for other source of the same length', (name) => write(name, read(name).with(100, 0))],
  ['is damaged', (name) => write(name, read(name).fill(0, 150_000, 160_000))],
  ['others could have written', (name) => chmodSync(path(name), 0o666)],
])('is replaced if it %s', (_, spoil) => {
  roundTrip();
  const [name] = cached();
  const start = read(name).subarray(0, 200);
  spoil(name);
  const [spoilt] = inodes();
  roundTrip();
  expect(inodes()[0]).not.toBe(spoilt);
  expect([read(name).subarray(0, 200), statSync(path(name)).mode & 0o777]).toEqual([start, 0o600]);
});

it('is replaced if V8 rejects it, as after other flags', () => {
  roundTrip(`${WITH_CACHE} export NODE_OPTIONS=--max-old-space-size=500;`);
  const [rejected] = inodes();
  roundTrip();
  expect(inodes()[0]).not.toBe(rejected);
});

it('is not needed', () => {
  write('.cache', 'a file in the way');
  roundTrip();
  roundTrip(`${WITH_CACHE} unset HOME;`);
});

it('is left alone by other commands, by a failure, and on request', () => {
  shell(`${WITH_CACHE} echo a | dopql gzip; dopql decode -t nothing`);
  roundTrip(`${WITH_CACHE} export NODE_DISABLE_COMPILE_CACHE=1;`);
  expect(files()).toEqual([]);
});

it('follows XDG_CACHE_HOME', () => {
  mkdirSync(path('elsewhere'));
  roundTrip(`${WITH_CACHE} export XDG_CACHE_HOME=$PWD/elsewhere;`);
  expect([files(), readdirSync(path('elsewhere/dopql')).length]).toEqual([['elsewhere'], 3]);
});
