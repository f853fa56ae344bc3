import { corpusNames, randomBytes, readCorpus, sameBytes, testData } from '@dopql/internal/testing';
import { describe, expect, it } from 'vitest';
import { expectFailure, files, read, shell, write } from '../../testing/cli.js';
import { dopql, output } from '../../testing/in-process.js';

const PROGRAM = 'iiipriiildqro';
const PACKED = 'DIROPQLZ00000000050ssI2000000|W#B1Ox;F0t5m8000000FmPBaP$';
const packed = (program) => output(['pack'], program);

describe('encode and decode', () => {
  it('carry text given on the command line', () => {
    const text = output(['encode', '-t', 'Hello world!']);
    expect(text.length).toBeLessThanOrEqual(73);
    expect(String(output(['decode'], text))).toBe('Hello world!');
  });

  it.each([
    ['nothing', Buffer.alloc(0)],
    ['a marked UTF-16 file', Buffer.from('\ufeffa\r\n', 'utf16le')],
    ['random bytes', randomBytes(20_000)],
  ])('keep %s exactly', (_, message) => {
    write('my message', message);
    output(['encode', 'my message', '--wrap', '76', '-o', 'my message.dopqlz']);
    expect(String(read('my message.dopqlz'))).toMatch(/^(.{76}\n)*.{1,76}\n$/);
    expect(sameBytes(output(['decode', 'my message.dopqlz']), message)).toBe(true);
  });

  it.skipIf(!testData)('keep each corpus file', () => {
    for (const name of corpusNames()) {
      const message = readCorpus(name);
      expect(sameBytes(output(['decode'], output(['encode'], message)), message), name).toBe(true);
    }
  });

  it('give the same text with either sorter, and without WebAssembly', () => {
    const message = randomBytes(3000, 1, 40);
    const text = output(['encode'], message);
    expect(output(['encode', '--sorter', 'dc3'], message)).toEqual(text);
    expect(dopql(['encode'], message, ['--jitless']).bytes).toEqual(text);
    expect(dopql(['decode'], text, ['--jitless']).bytes).toEqual(Buffer.from(message));
  });
});

describe('the stages', () => {
  it('pack and unpack the worked program', () => {
    expect(String(packed(`NINE\n${PROGRAM}\n`))).toBe(PACKED);
    expect(String(output(['unpack', '-'], PACKED))).toBe(PROGRAM);
  });

  it('generate a program that run prints', () => {
    expect(String(output(['run'], output(['generate', '-t', 'héllo'])))).toBe('héllo');
  });

  it('follow --strategy, which encode also takes', () => {
    const flags = ['-t', '\x01\x03', '--strategy', 'difference'];
    expect(String(output(['generate', ...flags]))).toBe('ioiio');
    expect(output(['encode', ...flags])).toEqual(packed('ioiio'));
  });

  it('inspect, for people and for programs', () => {
    const { header, sizes } = JSON.parse(output(['inspect', '--json'], PACKED));
    expect([header.payloadLength, sizes.commands]).toEqual([5, PROGRAM.length]);
    expect(String(output(['inspect'], PACKED))).toMatch(/^Program +13 +commands$/m);
  });
});

describe('run', () => {
  it.each([
    ['a.dopqlz', PACKED],
    ['mail.txt', `Hello,\n${PACKED}\n`],
    ['a.dopql', `DIROPQLZ00000 IS A COMMENT HERE\n${PROGRAM}`],
    ['notes.txt', PROGRAM],
  ])('tells the form of %s', (name, text) => {
    write(name, text);
    expect([...output(['run', name])]).toEqual([9]);
  });

  it('warns of text with no command', () => {
    expect(dopql(['run'], 'IIIO')).toMatchObject({
      status: 0,
      stdout: '',
      stderr: expect.stringContaining('has text but no command'),
    });
  });

  it('delivers what was printed before a limit', () => {
    const result = dopql(['run', '--max-steps', '1000'], 'iopq');
    expectFailure(result, 1, '--max-steps');
    expect([...result.bytes]).toEqual([1]);
  });
});

describe('files as people save them', () => {
  const wrapped = (text) => `${text.replace(/.{10}/g, '$&\r\n')}\r\n`;
  it.each([
    ['UTF-8 with a mark', (text) => `\ufeff${text}`],
    ['wrapped with CRLF', wrapped],
    ['UTF-16LE', (text) => Buffer.from(`\ufeff${wrapped(text)}`, 'utf16le')],
    ['UTF-16BE', (text) => Buffer.from(`\ufeff${wrapped(text)}`, 'utf16le').swap16()],
  ])('%s', (_, save) => {
    expect([...output(['decode'], save(PACKED))]).toEqual([9]);
    expect([...output(['run'], save(PACKED))]).toEqual([9]);
    // In UTF-16, 汤 is the bytes of "l" and "d".
    expect(String(packed(save(`汤${PROGRAM}`)))).toBe(PACKED);
    expect(String(output(['base85', '-d'], save('NM&qnZy<MXa%^NF')))).toBe('Hello world!');
  });
});

describe('a message as people send it', () => {
  const quote = (prefix, text = PACKED) => text.replace(/.{1,20}/g, (line) => `${prefix}${line}\n`);

  it.each([
    ['in backticks', `Try \`${PACKED}\`!`],
    ['quoted twice', `You wrote:\n${quote('> > ')}\nThanks`],
    ['in a comment', quote('# ')],
    ['quoted in UTF-16', Buffer.from(`\ufeff${quote('> ')}`, 'utf16le')],
  ])('is read by every command: %s', (_, text) => {
    for (const command of ['decode', 'run', 'decompress']) {
      expect([...output([command], text)], command).toEqual([9]);
    }
    expect(String(output(['unpack'], text))).toBe(PROGRAM);
    expect(JSON.parse(output(['inspect', '--json'], text)).sizes.commands).toBe(PROGRAM.length);
    expectFailure(dopql(['pack'], text), 1, 'packed already');
  });

  it.each(['decode', 'unpack', 'inspect', 'run', 'decompress'])(
    'has its damage placed by %s',
    (command) => {
      const damaged = quote('> ', `${PACKED.slice(0, 45)}"${PACKED.slice(46)}`);
      expectFailure(dopql([command], `You wrote:\n${damaged}`), 1, 'line 4, column 8');
    },
  );

  it.each([
    [72, 'decode'],
    [5, 'run'],
    [5, 'decompress'],
  ])('comes back from a reply, wrapped at %i, by %s', (width, command) => {
    const letter = 'Dear reader,\n\nthis letter is long enough to take several lines.\n'.repeat(9);
    write('letter.txt', letter);
    const script = `dopql encode letter.txt --wrap ${width} | sed 's/^/> /' | dopql ${command}`;
    expect(shell(script)).toMatchObject({ status: 0, stdout: letter, stderr: '' });
  });
});

describe('bad data ends with status 1 and leaves no file', () => {
  it.each([
    ['no magic', ['decode'], () => 'hello', 'has no DIROPQLZ'],
    ['a cut message', ['unpack'], () => PACKED.slice(0, -2), 'length field disagrees'],
    ['an unmatched q', ['pack'], () => 'io\n  q', 'line 2, column 3'],
    ['a packed program', ['pack'], () => PACKED, 'packed already'],
    ['an endless program', ['decode'], () => packed('ipq'), '--max-steps'],
    [
      'endless output',
      ['run', '--max-output-length', '999999'],
      () => 'ipoq',
      '--max-output-length',
    ],
    ['a long program', ['decode', '--max-commands', '12'], () => PACKED, '--max-commands'],
    ['a bad digit', ['base85', '-d'], () => `${'0'.repeat(500_000)}"`, 'offset 500000'],
  ])('%s', (_, args, input, cause) => {
    expectFailure(dopql([...args, '-o', 'result'], input()), 1, cause);
    expect(files()).toEqual([]);
  });
});
