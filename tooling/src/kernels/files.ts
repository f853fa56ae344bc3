/** Where a kernel's source and module are, and whether the module was built from that source. */
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { workersIn } from './scripts.js';

const SUFFIX = '.kernel.ts';
/** Opens the module's last line, which records what it was built from. */
const RECORD = '// Built from ';

export interface KernelName {
  /** Its package. */
  folder: string;
  name: string;
}

/** The text of each file that the compiler read, by its path. */
export type Sources = Map<string, string>;

export function kernelsIn(folder: string): KernelName[] {
  const assembly = join(folder, 'assembly');
  return (existsSync(assembly) ? readdirSync(assembly) : [])
    .filter((file) => file.endsWith(SUFFIX))
    .map((file) => ({ folder, name: file.slice(0, -SUFFIX.length) }));
}

/** Deletes the modules of kernels that were removed or renamed, so that importing one fails. */
export function removeOrphans(folder: string): void {
  const generated = join(folder, 'src/generated');
  const names = [
    ...kernelsIn(folder).map(({ name }) => name),
    ...workersIn(folder).map((name) => `${name}-script`),
  ];
  for (const file of existsSync(generated) ? readdirSync(generated) : []) {
    if (!names.includes(file.replace(/\.(js|d\.ts)$/, ''))) rmSync(join(generated, file));
  }
}

/** Relative to its package. */
export function entryOf({ name }: KernelName): string {
  return `assembly/${name}${SUFFIX}`;
}

function outputOf({ folder, name }: KernelName, extension: string): string {
  return join(folder, 'src/generated', name + extension);
}

function readIfThere(path: string): string {
  return existsSync(path) ? readFileSync(path, 'utf8') : '';
}

/** Covers this tool too: its own files, and the manifest that pins the compiler. */
function hashOf(texts: string[]): string {
  const tool = ['../package.json', ...readdirSync(new URL('.', import.meta.url))].map((file) =>
    readFileSync(new URL(file, import.meta.url), 'utf8'),
  );
  const inputs = [tool, process.env.DOPQL_KERNEL_NAMES, texts];
  return createHash('sha256').update(JSON.stringify(inputs)).digest('hex');
}

export function save(
  kernel: KernelName,
  { source, types }: { source: string; types: string },
  sources: Sources,
): void {
  const paths = Array.from(sources.keys(), (path) => relative(kernel.folder, path));
  const record = JSON.stringify({ paths, hash: hashOf([...sources.values()]) });
  mkdirSync(dirname(outputOf(kernel, '.js')), { recursive: true });
  writeFileSync(outputOf(kernel, '.d.ts'), types);
  writeFileSync(outputOf(kernel, '.js'), `${source}${RECORD}${record}\n`);
}

export function isUpToDate(kernel: KernelName): boolean {
  const record = readIfThere(outputOf(kernel, '.js')).split(RECORD)[1];
  // A write that was cut short lacks the end of the line.
  if (!record?.endsWith('\n') || !existsSync(outputOf(kernel, '.d.ts'))) return false;
  const { paths, hash } = JSON.parse(record) as { paths: string[]; hash: string };
  return hash === hashOf(paths.map((path) => readIfThere(resolve(kernel.folder, path))));
}
