/** The `js` code blocks of every README and manual page. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { needsNode, root, run } from './workspace.js';

/** The other people's packages that an example may import. */
export const EXAMPLE_PACKAGES = ['tar@7', 'ws@8', '@types/ws@8'];

export interface Example {
  /** Its file and line. */
  name: string;
  /** An ES module. */
  source: string;
  /** What its `// => text` comments say that it prints, in order. */
  expected: string[];
  needsNode: boolean;
}

function examplesIn(file: string): Example[] {
  const text = readFileSync(join(root, file), 'utf8');
  return Array.from(text.matchAll(/^```js\n(.*?)^```$/gms), ({ 1: source, index }) => ({
    name: `${file}:${text.slice(0, index).split('\n').length}`,
    source,
    needsNode: Array.from(source.matchAll(/ from '(.+)';$/gm), ([, from]) => from).some(needsNode),
    expected: Array.from(source.matchAll(/\/\/ => (.*)$/gm), ([, line]) => line),
  }));
}

export const examples = run(root, ['git', 'ls-files', '*.md'])
  .trim()
  .split('\n')
  .flatMap(examplesIn);

/** The same program for CommonJS, which has neither `import` nor a top-level `await`. */
export function asCommonJs(source: string): string {
  const body = source.replace(
    /^import (?:\* as )?([^;]+?) from ('.+');$/gm,
    (_, names: string, from: string) =>
      `const ${names.replaceAll(' as ', ': ')} = require(${from});`,
  );
  return `(async () => {\n${body}})();\n`;
}
