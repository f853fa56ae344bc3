/**
 * Rewrites the last section of each package's README, and gives each new export a budget. Other
 * budgets are kept: raise one by hand, in size-budgets.json.
 */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { budgetName, BUDGETS, HEADING, measureSizes, readBudgets, type Sizes } from './sizes.js';
import { libraries, root, run } from './workspace.js';

/** A new export may grow by a tenth, rounded up to the next half kB. */
function firstBudget(size: number): number {
  return Math.ceil(size * 1.1 * 2) / 2;
}

const kept = readBudgets();
const budgets: Record<string, Sizes> = {};
const files = new Map<string, string>();
for (const library of libraries) {
  const section = [
    `${HEADING}\n`,
    'What one import adds to a bundle, in kB, minified by esbuild and gzipped.\n',
    '| Import | Size |\n| --- | --: |',
  ];
  budgets[library.name] = {};
  for (const [row, size] of Object.entries(await measureSizes(library))) {
    const name = budgetName(row);
    budgets[library.name][name] = kept[library.name]?.[name] ?? firstBudget(size);
    section.push(`| ${row} | ${size.toFixed(1)} |`);
  }
  const path = join(library.folder, 'README.md');
  files.set(path, `${readFileSync(path, 'utf8').split(HEADING)[0]}\n${section.join('\n')}\n`);
}
files.set(fileURLToPath(BUDGETS), JSON.stringify(budgets, undefined, 2));
// Only now, so that a package that cannot be measured leaves every file as it was.
for (const [path, text] of files) writeFileSync(path, text);
run(root, ['prettier', '--write', ...files.keys()]);
