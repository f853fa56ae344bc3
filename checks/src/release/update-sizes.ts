/** Rewrites the last section of each package's README. Budgets are kept: raise one by hand. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { HEADING, measureSizes, readSizeTable } from './sizes.js';
import { libraries, root, run } from './workspace.js';

/** A new export may grow by a tenth, rounded up to the next half kB. */
function firstBudget(size: number): number {
  return Math.ceil(size * 1.1 * 2) / 2;
}

const paths: string[] = [];
for (const library of libraries) {
  const stated = readSizeTable(library);
  const rows = Array.from(await measureSizes(library), ([name, size]) => {
    const budget = stated.get(name)?.budget ?? firstBudget(size);
    return `| \`${name}\` | ${size.toFixed(1)} | ${budget.toFixed(1)} |`;
  });
  const section = [
    `${HEADING}\n`,
    'What one import adds to a bundle, in kB, minified by esbuild and gzipped. CI holds each to its budget.\n',
    '| Import | Size | Budget |\n| --- | --: | --: |',
    ...rows,
  ];
  const path = join(library.folder, 'README.md');
  writeFileSync(path, `${readFileSync(path, 'utf8').split(HEADING)[0]}\n${section.join('\n')}\n`);
  paths.push(path);
}
run(root, ['prettier', '--write', ...paths]);
