/** The `js` code blocks of every README and manual page and of the libraries' TSDoc, and the scripts in examples/. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { libraries, needsNode, root, run } from './workspace.js';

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

const CODE_BLOCK = /^```js\n(.*?)^```$/gms;

function exampleOf(name: string, source: string): Example {
  return {
    name,
    source,
    needsNode: Array.from(source.matchAll(/ from '(.+)';$/gm), ([, from]) => from).some(needsNode),
    expected: Array.from(source.matchAll(/\/\/ => (.*)$/gm), ([, line]) => line),
  };
}

function examplesIn(file: string, markdown: string): Example[] {
  return Array.from(markdown.matchAll(CODE_BLOCK), ({ 1: source, index }) =>
    exampleOf(`${file}:${markdown.slice(0, index).split('\n').length}`, source),
  );
}

/** The examples in a source file's TSDoc. Throws for an `@example` that would go unchecked. */
export function tsdocExamples(file: string, source: string): Example[] {
  const markdown = source.replace(/^ *\*( |$)/gm, '');
  if (/@example(?!\n```js\n)/.test(markdown)) {
    throw new Error(`${file}: each @example must be followed by a js code block`);
  }
  return examplesIn(file, markdown);
}

const tracked = (...patterns: string[]): string[] =>
  run(root, ['git', 'ls-files', ...patterns])
    .trim()
    .split('\n');
const read = (file: string): string => readFileSync(join(root, file), 'utf8');

export const examples = [
  ...tracked('*.md').flatMap((file) => examplesIn(file, read(file))),
  ...tracked('examples/*.js').map((file) => exampleOf(file, read(file))),
  ...libraries
    .flatMap(({ folder }) => tracked(join(folder, 'src/*.ts')))
    .flatMap((file) => tsdocExamples(file, read(file))),
];

/** The same program for CommonJS, which has neither `import` nor a top-level `await`. */
export function asCommonJs(source: string): string {
  const body = source.replace(
    /^import (?:\* as )?([^;]+?) from ('.+');$/gm,
    (_, names: string, from: string) =>
      `const ${names.replaceAll(' as ', ': ')} = require(${from});`,
  );
  return `(async () => {\n${body}})();\n`;
}
