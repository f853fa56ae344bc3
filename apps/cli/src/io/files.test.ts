import { once } from 'node:events';
import { existsSync, lstatSync, mkdirSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { hasTool } from '@dopql/internal/testing';
import { describe, expect, it, vi } from 'vitest';
import * as cli from '../../testing/cli.js';

const { dopql, expectFailure, files, output, path, read, shell, start, withMock, write } = cli;
const LINUX = process.platform === 'linux';
const PRINTS_A = `${'i'.repeat(65)}o`;
const PRINTS_FOR_EVER = 'ipoq';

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

describe('-o and links', () => {
  const run = `echo ${PRINTS_A} | dopql run`;

  it.each([
    ['a link to descriptor 1', `ln -s /dev/fd/1 link; ${run} -f -o link >> log`],
    ['a chain of links to it', `ln -s /dev/fd/1 a; ln -s a link; ${run} -o link >> log`],
    ['a link to the folder of descriptors', `ln -s /dev/fd fds; ${run} -fo fds/1 >> log`],
    ['descriptor 2', `${run} -fo /dev/fd/2 2>> log`],
    ['descriptor 7', `${run} -o /dev/fd/7 7>> log`],
    ['a process substitution', `${run} -o >(cat >> log) 2>&1 | cat`],
    ...(LINUX ? [["the shell's descriptor", `exec 7>> log; ${run} -fo /proc/$$/fd/7`]] : []),
  ])('appends to the log behind %s', (_, script) => {
    write('log', 'old ');
    expect(shell(script)).toMatchObject({ status: 0, stderr: '' });
    expect(String(read('log'))).toBe('old A');
  });

  it("shares the descriptor's position, and reaches a socket", () => {
    shell(`{ printf '<'; ${run} -o /dev/fd/1; printf '>'; } > out`);
    expect(String(read('out'))).toBe('<A>');
    expect(String(output(['run', '-o', '/dev/fd/1'], PRINTS_A))).toBe('A');
  });

  it.skipIf(!LINUX).each([3, 4, 5, 6, 7, 8, 63])(
    'refuses descriptor %i, which it was not given',
    (n) => {
      expectFailure(dopql(['run', '-o', `/dev/fd/${n}`], PRINTS_A), 1, 'bad file descriptor');
    },
  );

  it('leaves alone a file that is open for reading only', () => {
    write('kept', 'old');
    expectFailure(shell(`${run} -fo /dev/fd/7 7< kept`), 1, 'bad file descriptor');
    expect(String(read('kept'))).toBe('old');
  });

  it('follows a link that leads nowhere, but only with -f', () => {
    symlinkSync('real', path('link'));
    expectFailure(shell(`${run} -o link`), 1, 'use -f');
    expect(files()).toEqual(['link']);
    shell(`${run} -fo link`);
    expect([String(read('real')), lstatSync(path('link')).isSymbolicLink()]).toEqual(['A', true]);
  });

  it('reads .. after a link as the system does', () => {
    shell(`mkdir -p a/b; ln -s a/b link; echo old | tee out > a/out; ${run} -fo link/../out`);
    expect([String(read('a/out')), String(read('out'))]).toEqual(['A', 'old\n']);
  });

  it('leaves the old data under the other names of a hard link', () => {
    shell(`printf old > out; ln out other; ${run} -fo out`);
    expect([String(read('out')), String(read('other'))]).toEqual(['A', 'old']);
  });

  it('writes into a named pipe or a device, and leaves it in place', () => {
    const script = `mkfifo pipe; cat pipe & ${run} -fo pipe; wait; test -p pipe && ${run} -o /dev/null`;
    expect(shell(script)).toMatchObject({ status: 0, stdout: 'A', stderr: '' });
  });

  it('refuses a loop of links', () => {
    expectFailure(shell(`ln -s a b; ln -s b a; ${run} -fo a`), 1, 'too many symbolic links');
  });

  it.each([
    'ln in other; dopql compress in -fo other',
    'dopql compress -fo in < in',
    'dopql base85 in >> in',
    'dopql compress in 1<> in',
    'dopql encode < in >> in',
    'dopql compress in -o /dev/fd/7 7>> in',
  ])('keeps the input from `%s`', (script) => {
    write('in', 'precious');
    expectFailure(shell(script), 1, 'it is the input');
    expect(String(read('in'))).toBe('precious');
  });

  it('treats a disk as a file that holds data', () => {
    function filesAreDisks(fs) {
      const { statSync, lstatSync } = fs;
      const asDisk = (stat) => (name, options) => {
        const stats = stat(name, options);
        if (name === 'disk') stats.mode = fs.constants.S_IFBLK | 0o600;
        return stats;
      };
      Object.assign(fs, { statSync: asDisk(statSync), lstatSync: asDisk(lstatSync) });
    }
    const onDisk = (...args) => withMock(filesAreDisks, ['run', ...args], PRINTS_A);
    write('disk', 'xyz');
    expectFailure(onDisk('-o', 'disk'), 1, 'use -f');
    expectFailure(onDisk('disk', '-fo', 'disk'), 1, 'it is the input');
    expect(onDisk('-fo', 'disk').status).toBe(0);
    expect(String(read('disk'))).toBe('Ayz');
  });
});

describe('standard output', () => {
  it.skipIf(!hasTool('python3'))('waits for a pipe that is full and non-blocking', () => {
    write('in', Buffer.alloc(400_000));
    const { stdout } = cli.python(`
r, w = os.pipe()
os.set_blocking(w, False)
child = subprocess.Popen(DOPQL + ['base85', '-w0', 'in'], stdout=w)
os.close(w)
time.sleep(0.5)
print(os.fdopen(r, 'rb').read().count(b'0'), child.wait())`);
    expect(stdout).toBe('500000 0\n');
  });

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
    expect(onTerminal('-o /dev/fd/1')).toBe(onTerminal(''));
    expect(onTerminal('-f')).toContain('a\x1b[2J\rb');
  });
});
