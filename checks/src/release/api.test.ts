/** Any change to the public API fails here until its report is updated, and so is reviewed. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { cli, libraries, root, run } from './workspace.js';

/** Sorted and without comments, so that only a change of meaning shows. */
function declarationsOf(path) {
  const file = ts.createSourceFile(path, readFileSync(path, 'utf8'), ts.ScriptTarget.Latest);
  const printer = ts.createPrinter({ removeComments: true });
  const statements = file.statements.map((node) =>
    printer.printNode(ts.EmitHint.Unspecified, node, file),
  );
  return `${statements
    .sort()
    .join('\n')
    .replace(/^ +private \w.*;\n/gm, '')}\n`;
}

const entries = libraries.flatMap(({ name, folder, entries }) =>
  entries.map((entry) => [entry, folder, entry.slice(name.length + 1) || 'index']),
);

it.each(entries)('%s matches its report', async (_, folder, file) => {
  const declarations = declarationsOf(join(folder, `dist/${file}.d.ts`));
  await expect(declarations).toMatchFileSnapshot(join(folder, `api/${file}.txt`));
});

it("the CLI's commands, flags and formats match their report", async () => {
  const help = (...command) =>
    run(root, ['node', join(cli.folder, 'dist/main.cjs'), ...command, '--help']);
  const commands = help().match(/(?<=^ {2})\w+(?= \[options\])/gm);
  const report = [help(), ...commands.map((command) => help(command))].join('\n');
  await expect(report).toMatchFileSnapshot(join(cli.folder, 'api/help.txt'));
});
