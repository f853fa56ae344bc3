import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { hasTool } from '@dopql/internal/testing';
import { describe, expect, it } from 'vitest';
import { expectFailure, files, shell, write } from '../testing/cli.js';
import { dopql, output } from '../testing/in-process.js';

const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');

describe('run --trace and --dump', () => {
  it('show each command and the tape', () => {
    const { status, stdout, stderr } = dopql(['run', '--trace', '--dump'], 'dpq i\np o d q li');
    expect([status, stdout]).toEqual([0, '\x01']);
    expect(stderr).toBe(`\
  step  line:col  command  cell  value
     1       1:1        d     0      0  stays at 0
     2       1:2        p     0      0  skips the loop
     3       1:5        i     0      1
     4       2:1        p     0      1  enters the loop
     5       2:3        o     0      1  prints 1
     6       2:5        d     0      0
     7       2:7        q     0      0  leaves the loop
     8       2:9        l  9999      0
     9      2:10        i  9999      1
The tape at the end, after step 9 (cells not listed are 0):
cell  value
9999      1  <- pointer
`);
  });

  it('count lines and columns as the error does, in a UTF-16 file', () => {
    const source = utf16('i\r\n\r😀é pq');
    const place = 'in the loop at line 3, column 4; raise --max-steps';
    expectFailure(dopql(['run', '--max-steps', '3'], source), 1, place);
    const { stderr } = dopql(['run', '--max-steps', '3', '--trace'], source);
    expect(stderr).toMatch(/ 3:4 +p .*\n.* 3:5 +q .* repeats the loop\ndopql: .*\n$/);
    expect(stderr).toContain(place);
  });

  it('number the commands of a .dopqlz, and show the tape at a limit', () => {
    const packed = output(['pack'], `${'i'.repeat(65)}\npoq`);
    const limit = ['--max-output-length', '2'];
    const place = 'in the loop at command 66 of the program';
    for (const command of ['run', 'decode'])
      expectFailure(dopql([command, ...limit], packed), 1, place);
    const { status, stdout, stderr } = dopql(['run', '--trace', '--dump', ...limit], packed);
    expect([status, stdout]).toEqual([1, 'AA']);
    expect(stderr).toMatch(/^ +69 +67 +o +0 +65 +prints 65 'A'$/m);
    expect(stderr).toMatch(/at the limit, after step 70 .*\n.*\n +0 +65 +'A' <- pointer\ndopql: /);
    expect(stderr).toContain(place);
  });

  it('lose no row and no byte between batches', () => {
    const { stdout, stderr } = dopql(['run', '--trace'], `${'i'.repeat(65)}${'o'.repeat(3000)}`);
    expect([stdout, stderr.split('\n').length]).toEqual(['A'.repeat(3000), 3067]);
  });

  it.each([
    ['--trace -t ipq 2>&1', 0],
    ['--dump -t ipoq', 0],
    ['--trace -t ipq -o result 2>&1', 1],
  ])('%s ends at a closed pipe with status %i', (flags, status) => {
    expect(shell(`dopql run ${flags} | head -c 1`)).toMatchObject({ status, stderr: '' });
    expect(files()).toEqual([]);
  });
});

describe.skipIf(!hasTool('script'))('on a terminal', () => {
  const onTerminal = (command) =>
    shell(`script -qec '"$NODE" "$MAIN" ${command}' /dev/null`).stdout;

  it('the output has a line of its own between the trace and the tape', () => {
    write('a.dopql', `${'i'.repeat(65)}o${'rl'.repeat(600)}`);
    expect(onTerminal('run --trace --dump a.dopql')).toMatch(/ l +0 +65\r\nA\r\nThe tape/);
  });

  it.each([
    ['run', 'iii # add three\no', 'the d in "add" at line 1, column 8 of a.dopql is a command'],
    ['pack', utf16('iii OK\r\n😀 détail'), 'the d in "détail" at line 2, column 3'],
    ['run', 'io\ni\u0302', 'the i in "i\u0302" at line 2, column 1'],
  ])('%s warns once of a command in a word', (command, source, warning) => {
    write('a.dopql', source);
    const shown = onTerminal(`${command} a.dopql`);
    expect(shown).toContain(warning);
    expect(shown.match(/warning/g)).toHaveLength(1);
    // With no terminal, standard error stays empty.
    output([command, 'a.dopql']);
  });

  it('the examples and a .dopqlz among words give no warning', () => {
    const folder = fileURLToPath(new URL('../../../examples/', import.meta.url));
    const names = readdirSync(folder).filter((name) => name.endsWith('.dopql'));
    expect(names.length).toBeGreaterThan(0);
    for (const name of names) expect(onTerminal(`pack "${folder}${name}"`)).toMatch(/^DIROPQLZ/);
    write('mail.txt', `Please read\n${output(['encode', '-t', 'hi'])}\n`);
    expect(onTerminal('run mail.txt')).toBe('hi\r\n');
  });
});
