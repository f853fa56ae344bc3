/** Any change to the public API fails here until its report is updated, and so is reviewed. */
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { cli, libraries, root, run } from './workspace.js';

const printer = ts.createPrinter({ removeComments: true });

/** An entry's statements, with the declarations that it shares with another entry in place of their import. */
function statementsOf(path, isEntry = true) {
  // The build's spelling for TypeScript before 5.7 is put back as the source has it.
  const source = readFileSync(path, 'utf8').replace(
    /ReturnType<(\w+Array)\['slice'\]>/g,
    '$1<ArrayBuffer>',
  );
  const file = ts.createSourceFile(path, source, ts.ScriptTarget.Latest);
  return file.statements.flatMap((node) => {
    const text = printer.printNode(ts.EmitHint.Unspecified, node, file);
    const from = node.moduleSpecifier?.text;
    if (!from?.startsWith('.')) return isEntry || !ts.isExportDeclaration(node) ? text : [];
    const shared = statementsOf(join(dirname(path), from.replace(/\.js$/, '.d.ts')), false);
    if (ts.isImportDeclaration(node) || !isEntry) return shared;
    // The shared file's name and its one-letter aliases are the bundler's, and no part of the API.
    return [...shared, text.replace(/\w+ as | from .*(?=;)/g, '')];
  });
}

/** Sorted, and without comments or private members, so that only a change of meaning shows. */
function declarationsOf(path) {
  const statements = [...new Set(statementsOf(path))].sort();
  return `${statements.join('\n').replace(/^ +private \w.*;\n/gm, '')}\n`;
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
