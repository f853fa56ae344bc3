/** Other runtimes and systems, by mocks. */
import { statSync, utimesSync } from 'node:fs';
import { expect, it } from 'vitest';
import { expectFailure, files, path, read, withMock, write } from '../../testing/cli.js';

it("replaces a file where Node's permission model refuses the watcher and the calls on descriptors", () => {
  function forbid(fs) {
    const refuse = () => {
      throw Object.assign(new Error('restricted'), { code: 'ERR_ACCESS_DENIED' });
    };
    for (const call of ['fsync', 'fchmod', 'fchown', 'futimes', 'link']) fs[`${call}Sync`] = refuse;
    require('node:child_process').spawn = refuse; // eslint-disable-line @typescript-eslint/no-require-imports
    // Late enough for a watcher.
    process.uptime = () => 1;
  }
  write('a', 'text');
  utimesSync(path('a'), 1000, 1000);
  expect(withMock(forbid, ['gzip', 'a'])).toMatchObject({ status: 0, stderr: '' });
  expect([files(), statSync(path('a.gz')).mtimeMs]).toEqual([['a.gz'], 1e6]);
});

/** Gives each file an inode number of its own, all of which are the same as doubles. */
function hugeInodes(fs) {
  for (const call of ['statSync', 'lstatSync', 'fstatSync']) {
    const real = fs[call];
    fs[call] = (file, options) => {
      const stats = real(file, options);
      if (stats) stats.ino = options?.bigint ? 2n ** 120n + stats.ino : 2 ** 120;
      return stats;
    };
  }
}

it('does not take the output for the input when inode numbers exceed 53 bits', () => {
  write('in', 'Hell');
  write('out', 'old');
  expect(withMock(hugeInodes, ['base85', 'in', '-fo', 'out']).stderr).toBe('');
  expect(String(read('out'))).toBe('NM&qn\n');
});

it('keeps a file that took the place of the input when inode numbers exceed 53 bits', () => {
  function swap(fs) {
    fs.futimesSync = () => {
      fs.writeFileSync('b', 'next');
      fs.utimesSync('b', 1000, 1000);
      fs.renameSync('b', 'a');
    };
  }
  write('a', 'text');
  utimesSync(path('a'), 1000, 1000);
  const mock = `(fs) => { (${hugeInodes})(fs); (${swap})(fs); }`;
  expectFailure(withMock(mock, ['gzip', 'a']), 1, 'changed while it was read');
  expect(String(read('a'))).toBe('next');
});

it('writes to a Windows console through its stream, and waits for it', () => {
  function windowsConsole(fs) {
    Object.defineProperty(process, 'platform', { value: 'win32' });
    fs.fstatSync = () => ({ isCharacterDevice: () => true });
    const write = (text, done) => setTimeout(() => (fs.appendFileSync('console', text), done?.()));
    Object.defineProperty(process, 'stderr', { value: { isTTY: true, write } });
  }
  expect(withMock(windowsConsole, ['gzip', 'café'])).toMatchObject({ status: 1, stderr: '' });
  expect(String(read('console'))).toContain('cannot read café');
});

it('removes the temporary file at Ctrl-Break, a signal that Windows cannot send again', () => {
  function pressBreak(fs) {
    require('node:os').constants.signals = { SIGBREAK: 21 }; // eslint-disable-line @typescript-eslint/no-require-imports
    process.kill = () => {
      throw Object.assign(new Error('ENOSYS'), { code: 'ENOSYS', syscall: 'kill' });
    };
    fs.futimesSync = () => process.emit('SIGBREAK');
  }
  write('a', 'text');
  expect(withMock(pressBreak, ['gzip', 'a'])).toMatchObject({ status: 149, stderr: '' });
  expect(files()).toEqual(['a']);
});
