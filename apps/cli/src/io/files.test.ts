import { once } from 'node:events';
import { existsSync, lstatSync, mkdirSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { hasTool } from '@dopql/internal/testing';
import { describe, expect, it, vi } from 'vitest';
import * as cli from '../../testing/cli.js';

const { dopql, expectFailure, files, output, path, read, shell, start, write } = cli;
const PRINTS_A = `${'i'.repeat(65)}o`;
const PRINTS_FOR_EVER = 'ipoq';

describe('input', () => {
  it.each([
    ['a missing file', 'dopql decode gone', 'cannot read gone: no such file'],
    ['a folder', 'dopql encode .', 'cannot read .: it is a folder'],
    ['a folder as standard input', 'dopql base85 < .', 'it is a folder'],
    ['a name with control characters', "dopql decode $'\\e[2Ja\\nb'", '\\x1b[2Ja\\x0ab'],
  ])('refuses %s', (_, script, cause) => {
    expectFailure(shell(script), 1, cause);
  });

  it('may be a named pipe', () => {
    expect(shell(`dopql run <(echo ${PRINTS_A})`).stdout).toBe('A');
  });
});

describe('-o', () => {
  it('overwrites only with -f, and keeps the mode', () => {
    writeFileSync(path('out'), 'old', { mode: 0o600 });
    expectFailure(dopql(['run', '-o', 'out'], PRINTS_A), 1, 'use -f');
    expect(String(read('out'))).toBe('old');
    output(['run', '-f', '-o', 'out'], PRINTS_A);
    expect([String(read('out')), statSync(path('out')).mode & 0o777]).toEqual(['A', 0o600]);
  });

  it('keeps the old file when the command fails', () => {
    write('out', 'old');
    expect(dopql(['run', '-fo', 'out', '--max-steps', '99'], PRINTS_FOR_EVER).status).toBe(1);
    expect([files(), String(read('out'))]).toEqual([['out'], 'old']);
  });

  it('never replaces the input, under any name', () => {
    write('in', 'precious');
    symlinkSync('in', path('alias'));
    expectFailure(dopql(['encode', 'in', '-f', '-o', 'alias']), 1, 'it is the input');
    expect(String(read('in'))).toBe('precious');
  });

  it('writes through a link, and to a device', () => {
    write('real', 'old');
    symlinkSync('real', path('link'));
    output(['run', '-f', '-o', 'link'], PRINTS_A);
    expect([String(read('real')), lstatSync(path('link')).isSymbolicLink()]).toEqual(['A', true]);
    expect(shell(`echo ${PRINTS_A} | dopql run -o /dev/stdout | cat`).stdout).toBe('A');
  });

  it.each([
    ['folder', 'it is a folder'],
    ['gone/out', 'no such file or directory'],
    ['file/out', 'not a directory'],
  ])('refuses %s before any work', (target, cause) => {
    mkdirSync(path('folder'));
    write('file', '');
    expectFailure(dopql(['run', '-f', '-o', target], 'ipq'), 1, `cannot write ${target}: ${cause}`);
  });

  it('leaves nothing when the disk refuses more', () => {
    const result = shell(`trap '' XFSZ; ulimit -f 8; echo ${PRINTS_FOR_EVER} | dopql run -o out`);
    expectFailure(result, 1, 'cannot write out: file too large');
    expect(files()).toEqual([]);
  });

  it.each([
    ['computing', ['run'], (child) => child.stdin.end('iopq')],
    ['waiting for input', ['base85'], (child) => child.stdin.write(Buffer.alloc(999_999, 1))],
  ])('leaves nothing after Ctrl-C while %s', async (_, args, feed) => {
    const child = start([...args, '-o', 'out']);
    child.stdin.on('error', () => undefined);
    feed(child);
    await vi.waitFor(() => expect(files()).toHaveLength(1), { timeout: 60_000 });
    child.kill('SIGINT');
    expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
    expect(files()).toEqual([]);
  });
});

describe('standard output', () => {
  it('ends quietly when the pipe closes', () => {
    const result = shell(`echo ${PRINTS_FOR_EVER} | dopql run | head -c 3`);
    expect(result).toMatchObject({ status: 0, stdout: '\x01\x01\x01', stderr: '' });
  });

  it.skipIf(!existsSync('/dev/full'))('reports a full disk', () => {
    expectFailure(shell('dopql encode -t hi > /dev/full'), 1, 'no space left on device');
  });

  it.skipIf(!hasTool('script'))("spells out a message's escape codes on a terminal", () => {
    write('m.dopqlz', output(['encode'], 'a\x1b[2J\rb\r\nc'));
    const onTerminal = (flag) =>
      shell(`script -qec '"$NODE" "$MAIN" decode ${flag} m.dopqlz' /dev/null`).stdout;
    expect(onTerminal('')).toBe('a\\x1b[2J\\x0db\r\nc\r\n');
    expect(onTerminal('-f')).toContain('a\x1b[2J\rb');
  });
});
