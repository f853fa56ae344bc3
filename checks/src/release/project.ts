/** Projects outside the workspace, as a user would make them. */
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inject } from 'vitest';
import { libraries, run, type Package } from './workspace.js';

/** Those of the oldest Node that the packages support. */
export const NODE_TYPES = '@types/node@20';

export class Sandbox {
  readonly folder = mkdtempSync(join(tmpdir(), 'dopql-checks-'));
  private projects = 0;

  /** The file that publishing would upload. */
  tarball({ name, folder }: Package): string {
    const path = join(inject('tarballs'), `${name.replace(/\W/g, '')}.tgz`);
    if (!existsSync(path)) run(folder, ['pnpm', 'pack', '--out', path]);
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
