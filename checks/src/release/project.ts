/** Projects outside the workspace, as a user would make them. */
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { libraries, run, type Package } from './workspace.js';

export class Sandbox {
  readonly folder = mkdtempSync(join(tmpdir(), 'dopql-checks-'));
  private readonly tarballs = new Map<string, string>();
  private projects = 0;

  /** The file that publishing would upload. */
  tarball({ name, folder }: Package): string {
    const path = this.tarballs.get(name) ?? join(this.folder, `${name.replace(/\W/g, '')}.tgz`);
    if (!this.tarballs.has(name)) run(folder, ['pnpm', 'pack', '--out', path]);
    this.tarballs.set(name, path);
    return path;
  }

  /** The tarballs of a package and of all that it needs at run time. */
  withDependencies(own: Package): string[] {
    const needed = libraries.filter(({ name }) => own.dependencies.includes(name));
    return [
      ...new Set([this.tarball(own), ...needed.flatMap((one) => this.withDependencies(one))]),
    ];
  }

  /** Makes an empty project, installs `specifiers` with npm, and returns its folder. */
  install(specifiers: string[]): string {
    const project = join(this.folder, `project ${++this.projects}`);
    mkdirSync(project);
    writeFileSync(join(project, 'package.json'), '{ "private": true }');
    run(project, ['npm', 'install', '--no-audit', '--no-fund', ...specifiers]);
    return project;
  }

  remove(): void {
    rmSync(this.folder, { recursive: true, force: true });
  }
}
