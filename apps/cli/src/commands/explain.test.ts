import { describe, expect, it } from 'vitest';
import { read, write } from '../../testing/cli.js';
import { dopql, output } from '../../testing/in-process.js';

const GOOD = 'DIROPQLZ00000000021^@s6000000{{U40{{a800000000000Gog';
const INDEX_FROM_ONE = 'DIROPQLZ00000000021^@s6000001ONd50{{a800000000000Gog';
const packed = (message) => String(output(['encode', '-t', message]));

describe('inspect --explain', () => {
  it('shows the stages of a valid file', () => {
    write('message', '\x01\x02\x03');
    const report = String(output(['inspect', '--message', 'message'], GOOD));
    expect(report).toMatch(/BWT last column +7 +ooo\$iii\n/);
    expect(report).toContain('is the expected one');
  });

  it('names the mistake, keeps the report and fails', () => {
    write('mine.dopql', Buffer.from('\ufeffio io io\r\n', 'utf16le'));
    const flags = ['inspect', '--explain', '--program', 'mine.dopql'];
    expect(dopql([...flags, '-o', 'report'], INDEX_FROM_ONE).status).toBe(1);
    expect(String(read('report'))).toMatch(/should\sbe\s3,\sbut\sis\s4/);
    const { fault } = JSON.parse(dopql([...flags, '--json'], INDEX_FROM_ONE).bytes);
    expect(fault).toMatchObject({ stage: 'bwt', mistakes: ['index-off-by-one'] });
  });

  it('says that --message takes a file, and refuses an invalid --program', () => {
    expect(dopql(['inspect', '--message', 'Hello'], GOOD).stderr).toContain(
      '--message takes a file',
    );
    write('open.dopql', 'ip');
    expect(dopql(['inspect', '--program', 'open.dopql'], GOOD).stderr).toMatch(/no matching q\n$/);
  });

  it('prints a 64-bit field exactly', () => {
    const huge = GOOD.replace('Z00000', 'Z5C8xG');
    for (const flags of [[], ['--json']]) {
      const report = String(dopql(['inspect', '--explain', ...flags], huge).bytes);
      expect(new Set(report.match(/\d{19}/g))).toEqual(new Set(['1152921504606846978']));
    }
  });

  it.each(['decode', 'inspect'])('is named by %s for an invalid file', (command) => {
    expect(dopql([command], INDEX_FROM_ONE).stderr).toContain('"dopql inspect --explain"');
  });
});

describe('decode --all', () => {
  it('is named for a second message, and reads both', () => {
    const chat = `${packed('one')}\nand ${packed('two')}`;
    expect(dopql(['decode'], chat).stderr).toContain('"dopql decode --all"');
    expect(String(output(['decode', '--all'], chat))).toBe('one\ntwo\n');
  });

  it('reports a bad message, goes on, and fails', () => {
    const { bytes, stderr, status } = dopql(
      ['decode', '--all'],
      `${INDEX_FROM_ONE}\n${packed('two')}`,
    );
    expect([String(bytes), status]).toEqual(['two\n', 1]);
    expect(stderr).toMatch(/^dopql: message 1: .*line 1.*\ndopql: 1 of 2 messages/);
  });

  it('fails where there is no message', () => {
    expect(dopql(['decode', '--all'], 'Hello').status).toBe(1);
  });
});
