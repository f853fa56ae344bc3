import { describe, expect, it } from 'vitest';
import { version } from '../package.json';
import { expectFailure, write } from '../testing/cli.js';
import { dopql, output } from '../testing/in-process.js';
import { createProgram } from './program.js';

describe('help', () => {
  it('prints the version', () => {
    expect(String(output(['--version']))).toBe(`${version}\n`);
  });

  it.each(createProgram().commands.map((command) => command.name()))(
    'has examples for %s',
    (name) => {
      expect(String(output([name, '--help']))).toContain(`Examples:\n  dopql ${name}`);
    },
  );

  it('lists the commands when there is none', () => {
    expect(dopql([])).toMatchObject({ status: 2, stderr: expect.stringContaining('Commands:') });
  });
});

describe('bad usage ends with status 2', () => {
  it.each([
    [['encod'], 'Did you mean encode?'],
    [['encode', '--nope'], "unknown option '--nope'"],
    [['encode', '--wrap', '-3'], 'whole number'],
    [['run', '--max-steps', 'lots'], 'whole number'],
    [['encode', '--sorter', 'bubble'], 'sais, dc3'],
    [['encode', 'a', 'a'], 'too many arguments'],
    [['encode', 'a', '-t', 'b'], 'not both'],
    [['encode', '-t', 'b', '-o', ''], 'needs a file name'],
  ])('%j', (args, cause) => {
    write('a', 'text');
    expectFailure(dopql(args), 2, cause);
  });
});
