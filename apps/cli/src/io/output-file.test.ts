import { once } from 'node:events';
import { chmodSync, chownSync, statSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { hasTool, proseBytes, sameBytes } from '@dopql/internal/testing';
import { describe, expect, it, vi } from 'vitest';
import * as cli from '../../testing/cli.js';

const { expectFailure, files, output, path, read, shell, start, withMock, write } = cli;
const IS_ROOT = process.getuid?.() === 0;
const STRANGER = 54321;
const HELLO = ['base85', '-w0', '-o', 'out'];
const [PLAIN, CODED] = ['Hello world!', 'NM&qnZy<MXa%^NF'];

const modeOf = (name) => (statSync(path(name)).mode & 0o7777).toString(8);
function make(name, mode, owner) {
  write(name, PLAIN);
  if (owner) chownSync(path(name), owner, owner);
  chmodSync(path(name), parseInt(mode, 8));
}

/** A mock under which the named calls of `fs` fail as the system would make them. */
const failing = (code, ...calls) => `(fs) => {
  for (const syscall of ${JSON.stringify(calls)}) {
    fs[syscall] = () => { throw Object.assign(new Error('${code}'), { code: '${code}', syscall }); };
  }
}`;

describe('the mode', () => {
  it.each([
    ['600', '022', '600'],
    ['640', '022', '640'],
    ['604', '022', '604'],
    ['400', '022', '400'],
    ['666', '022', '644'],
    ['664', '002', '664'],
    ['664', '027', '640'],
    ['644', '077', '600'],
    ['6755', '022', '644'],
  ])('from an input of %s, under umask %s, is %s', (mode, umask, expected) => {
    make('in', mode);
    shell(`umask ${umask}; dopql compress in -o named; dopql encode -o redirected < in`);
    expect([modeOf('named'), modeOf('redirected')]).toEqual([expected, expected]);
  });

  it("from a pipe or --text is the umask's", () => {
    make('in', '600');
    shell('umask 002; cat in | dopql compress -o piped; dopql encode -t hi -o text < in');
    expect([modeOf('piped'), modeOf('text')]).toEqual(['664', '664']);
  });

  it.each([
    ['600', undefined],
    ['640', undefined],
    ['644', '660'],
  ])("from an input of %s, over %s, is private at the file's first moment", (mode, oldMode) => {
    function tellModes(fs) {
      const { openSync } = fs;
      fs.openSync = (name, ...rest) => {
        const descriptor = openSync(name, ...rest);
        if (/\.tmp$/.test(name)) console.log(fs.fstatSync(descriptor).mode.toString(8));
        return descriptor;
      };
    }
    make('in', mode);
    if (oldMode) make('out', oldMode);
    expect(withMock(tellModes, ['compress', 'in', '-fo', 'out']).stdout).toBe('100600\n');
  });

  it.each([
    ['660', '660'],
    ['777', '777'],
    ['6755', '755'],
  ])('over a file of %s is %s, whatever the umask', (mode, expected) => {
    make('out', mode);
    shell('umask 077; dopql encode -t hi -fo out');
    expect(modeOf('out')).toBe(expected);
  });

  it.each([
    ['640', '600'],
    ['604', '600'],
    ['664', '644'],
  ])('%s becomes %s where the group cannot be kept', (mode, expected) => {
    make('in', mode);
    make('old', mode);
    for (const name of ['new', 'old']) {
      const result = withMock(failing('EPERM', 'fchownSync'), ['compress', 'in', '-fo', name]);
      expect([result.status, modeOf(name)]).toEqual([0, expected]);
    }
  });
});

describe.skipIf(!IS_ROOT)('the owner', () => {
  const access = (name) => [modeOf(name), statSync(path(name)).uid, statSync(path(name)).gid];

  it('of a replaced file is kept', () => {
    make('in', '644');
    make('out', '660', STRANGER);
    output(['compress', 'in', '-fo', 'out']);
    expect(access('out')).toEqual(['660', STRANGER, STRANGER]);
  });

  it("of a new file is the user, with the input's group where that matters", () => {
    make('private', '640', STRANGER);
    make('public', '644', STRANGER);
    shell('umask 022; dopql compress private -o a; dopql compress public -o b');
    expect(access('a')).toEqual(['640', 0, STRANGER]);
    expect(access('b')).toEqual(['644', 0, process.getgid()]);
  });

  it.skipIf(!hasTool('setpriv')).each([
    ['in its group', `--groups ${STRANGER}`, ['660', 0, STRANGER]],
    ['outside its group', '--clear-groups', ['600', 0, process.getgid?.()]],
  ])('is the user, who may not give files away and is %s', (_, groups, expected) => {
    make('out', '660', STRANGER);
    const limited = `setpriv --bounding-set -chown --inh-caps -chown ${groups}`;
    expect(shell(`${limited} "$NODE" "$MAIN" encode -t hi -fo out`).stderr).toBe('');
    expect(access('out')).toEqual(expected);
  });
});

describe('the commit', () => {
  it.skipIf(!hasTool('strace')).each([
    ['', 'link'],
    ['-f', 'rename'],
  ])('with "%s" syncs the file, then does a %s, then syncs the folder', (force, move) => {
    const trace = "strace -y -o calls -e signal=none -e 'trace=/^(fsync|link|rename)'";
    shell(`mkdir folder; ${trace} "$NODE" "$MAIN" encode -t hi ${force} -o folder/out`);
    expect(String(read('calls'))).toMatch(
      new RegExp(`^fsync.*\\.tmp>.*= 0\\n${move}.*"folder/out".*= 0\\nfsync.*/folder>.*= 0$`, 'm'),
    );
  });

  it.each([
    ['ENOSPC', 'writeSync'],
    ['ENOSPC', 'fsyncSync'],
    ['EIO', 'renameSync'],
  ])('keeps the old file after %s from %s', (code, call) => {
    write('out', 'old');
    expect(withMock(failing(code, call), [...HELLO, '-f'], PLAIN).status).toBe(1);
    expect([files(), String(read('out'))]).toEqual([['out'], 'old']);
  });

  function shortWrites(fs) {
    const { writeSync } = fs;
    fs.writeSync = (descriptor, bytes, at, length) =>
      writeSync(descriptor, bytes, at, Math.min(length, 2));
  }
  it.each([
    ['short writes', shortWrites],
    ['no links, modes or owners', failing('EPERM', 'linkSync', 'fchmodSync', 'fchownSync')],
    ['no fsync', failing('EINVAL', 'fsyncSync')],
  ])('works on a file system with %s', (_, mock) => {
    make('in', '640');
    expect(withMock(mock, [...HELLO, 'in'])).toMatchObject({ status: 0, stderr: '' });
    expect([files(), String(read('out'))]).toEqual([['in', 'out'], CODED]);
  });

  it('keeps a file that another process makes at the last moment', () => {
    function rival(fs) {
      for (const call of ['linkSync', 'renameSync']) {
        const move = fs[call];
        fs[call] = (from, to) => (fs.writeFileSync(to, 'theirs'), move(from, to));
      }
    }
    expectFailure(withMock(rival, HELLO, PLAIN), 1, 'use -f');
    expect([files(), String(read('out'))]).toEqual([['out'], 'theirs']);
  });
});

describe('no temporary file stays', () => {
  async function killMidway(signal) {
    const child = start(HELLO);
    // Past the time in which a run has no watcher.
    await setTimeout(800);
    child.stdin.on('error', () => undefined).write(Buffer.alloc(99_999));
    await vi.waitFor(() => expect(files()).toHaveLength(1), { timeout: 60_000 });
    child.kill(signal);
    expect(await once(child, 'exit')).toEqual([null, signal]);
  }

  it.each(['SIGTERM', 'SIGHUP', 'SIGQUIT', 'SIGXCPU'])('after %s', async (signal) => {
    await killMidway(signal);
    expect(files().filter((name) => !name.startsWith('core'))).toEqual([]);
  });

  it.each(['SIGKILL', 'SIGABRT'])('after %s, which no handler sees', async (signal) => {
    await killMidway(signal);
    await vi.waitFor(() => expect(files().join()).not.toContain('.tmp'), { timeout: 10_000 });
  });

  it('after an uncaught exception', () => {
    function crash(fs) {
      const { writeSync } = fs;
      fs.writeSync = (...args) => (process.nextTick(() => null.crash), writeSync(...args));
    }
    expect(withMock(crash, HELLO, PLAIN).stderr).toContain('crash');
    expect(files()).toEqual([]);
  });

  it.skipIf(process.platform !== 'linux')('with too little address space for WebAssembly', () => {
    const text = proseBytes(5e6);
    write('in', text);
    const result = shell('ulimit -v 2000000; dopql compress --threads 2 in -o out');
    expect(result).toMatchObject({ status: 0, stderr: '' });
    expect(files()).toEqual(['in', 'out']);
    expect(sameBytes(read('out'), output(['compress', '--threads', '1', 'in']))).toBe(true);
    const back = shell('ulimit -v 2000000; dopql decompress --threads 2 out');
    expect(sameBytes(back.bytes, text)).toBe(true);
  });
});
