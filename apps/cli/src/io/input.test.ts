import { existsSync, readFileSync } from 'node:fs';
import { hasTool } from '@dopql/internal/testing';
import { describe, expect, it } from 'vitest';
import { expectFailure, files, python, read, shell, write } from '../../testing/cli.js';
import { output } from '../../testing/in-process.js';

const LINUX = process.platform === 'linux';

it.each([
  ['a missing file', 'dopql decode gone', 'cannot read gone: no such file'],
  ['a folder', 'dopql encode .', 'cannot read .: it is a folder'],
  ['a folder as standard input', 'dopql base85 < .', 'it is a folder'],
  ['a name with control characters', "dopql decode $'\\e[2Ja\\nb'", '\\x1b[2Ja\\x0ab'],
  ['a descriptor that is open for writing only', 'dopql compress -o out 0> /dev/null', 'bad file'],
])('refuses %s', (_, script, cause) => {
  expectFailure(shell(script), 1, cause);
  expect(files()).toEqual([]);
});

// One command streams its input, and the other reads it whole.
describe.each([
  ['compress', 'decompress'],
  ['encode', 'decode'],
])('%s', (command, inverse) => {
  const restored = () => String(output([inverse, 'out']));

  it.each([
    ['a named pipe', `mkfifo p; cat in > p & dopql ${command} p -o out`, 'one two'],
    ['a process substitution', `dopql ${command} <(cat in) -o out`, 'one two'],
    ['a file from its offset on', `{ read -n 4; dopql ${command} -o out; } < in`, 'two'],
    ['an empty device', `dopql ${command} -o out < /dev/null`, ''],
  ])('reads %s', (_, script, expected) => {
    write('in', 'one two');
    expect(shell(script)).toMatchObject({ status: 0, stderr: '' });
    expect(restored()).toBe(expected);
  });

  it.skipIf(!existsSync('/proc/version')).each(['', '<'])('reads a file of size 0: %s', (how) => {
    shell(`dopql ${command} -o out ${how} /proc/version`);
    expect(restored()).toBe(readFileSync('/proc/version', 'utf8'));
  });

  const pair = (type) => `r, w = (s.detach() for s in socket.socketpair(type=socket.${type}))`;
  describe.skipIf(!LINUX || !hasTool('python3')).each([
    ['a pipe', 'r, w = os.pipe()', 'os.close(w)'],
    ['a stream socket', pair('SOCK_STREAM'), 'os.close(w)'],
    ['a SEQPACKET socket', pair('SOCK_SEQPACKET'), 'os.close(w)'],
    ['a datagram socket', pair('SOCK_DGRAM'), "os.write(w, b'')"],
    ['a terminal', 'w, r = pty.openpty()', "os.write(w, b'\\x04')"],
  ])('reads %s', (_, open, end) => {
    it.each(['True', 'False'])('with blocking %s', (blocking) => {
      const result = python(`
${open}
os.set_blocking(r, ${blocking})
child = subprocess.Popen(DOPQL + ['${command}', '-o', 'out'], stdin=r)
os.write(w, b'one\\n')
time.sleep(0.3)
os.write(w, b'two\\n')
${end}
exit(child.wait())`);
      expect(result).toMatchObject({ status: 0, stderr: '' });
      expect(restored()).toBe('one\ntwo\n');
    });
  });

  it.skipIf(!LINUX || !hasTool('python3'))('reads all of a long packet', () => {
    python(`
r, w = socket.socketpair(type=socket.SOCK_SEQPACKET)
w.setsockopt(socket.SOL_SOCKET, socket.SO_SNDBUF, 400000)
w.send(b'a' * 300000)
w.close()
subprocess.run(DOPQL + ['${command}', '-o', 'out'], stdin=r)`);
    expect(restored()).toHaveLength(300_000);
  });

  it.skipIf(!LINUX || !hasTool('python3'))(
    'reports the error of a descriptor unknown to Node',
    () => {
      const result = python(`
unconnected = socket.socket(socket.AF_UNIX, socket.SOCK_SEQPACKET)
exit(subprocess.run(DOPQL + ['${command}', '-o', 'out'], stdin=unconnected).returncode)`);
      expectFailure(result, 1, 'cannot read standard input: socket is not connected');
      expect(files()).toEqual([]);
    },
  );
});

it('streams a device that has no end', () => {
  expect(shell('dopql base85 -w0 < /dev/zero | head -c 10').stdout).toBe('0000000000');
  expectFailure(shell('dopql decompress < /dev/zero'), 1, 'no known magic');
});

it('does not look at standard input when there is --text', () => {
  expect(shell('dopql encode -t hi -o out < .').status).toBe(0);
  expect(String(output(['decode'], read('out')))).toBe('hi');
});

describe.skipIf(!LINUX)('an argument', () => {
  it.each(["-t $'caf\\xe9'", "-t a -o $'caf\\xe9'"])(
    'that is not UTF-8 is refused: %s',
    (flags) => {
      expectFailure(shell(`dopql encode ${flags}`), 2, 'not UTF-8');
      expect(files()).toEqual([]);
    },
  );

  it('may hold a real U+FFFD', () => {
    expect(String(output(['decode'], output(['encode', '-t', '\ufffd'])))).toBe('\ufffd');
  });
});
