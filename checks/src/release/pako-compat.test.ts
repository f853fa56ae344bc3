/** Libraries that use pako, on the packed replacements, swapped in as the READMEs say. */
import { once } from 'node:events';
import * as fs from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { proseBytes, randomBytes, recordBytes } from '@dopql/internal/samples';
import { runTool, sameBytes } from '@dopql/internal/testing';
import { buildSync } from 'esbuild';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { launchChromium } from './browser.js';
import { Sandbox } from './project.js';
import { libraries, run } from './workspace.js';

const [FOR_1, FOR_2] = ['@dopql/pako1-compat', '@dopql/pako-compat'];
/** All of these depend on pako 1. */
const USERS = { jszip: '3', 'pdf-lib': '1', 'isomorphic-git': '1', '@gmod/bgzf-filehandle': '1.5' };
const DEEP_IMPORTS = [
  'lib/inflate',
  'lib/deflate',
  'dist/pako',
  'dist/pako.min',
  'dist/pako_inflate.min',
];
const FILES = {
  'empty.txt': new Uint8Array(0),
  'prose.txt': proseBytes(1_200_000),
  'random.bin': randomBytes(100_000),
  'records.bin': recordBytes(300_000),
  'short.txt': proseBytes(60),
};
const PIXELS = recordBytes(3 * 100 * 100);

const library = (name) => libraries.find((one) => one.name === name);
const fileOf = (name, file) => fs.readFileSync(join(library(name).folder, file), 'utf8');

/** The first addition to package.json that starts with `field` in a README, for the packed versions. */
function recipe(field, readmeOf = FOR_2) {
  const blocks = fileOf(readmeOf, 'README.md').matchAll(/^```json\n(.*?)^```$/gms);
  const [, json] = [...blocks].find(([, block]) => field in JSON.parse(block));
  const packed = (_, name) => `${name}@${JSON.parse(fileOf(name, 'package.json')).version}`;
  return JSON.parse(json.replace(/(@dopql[^@]+)@[\d.]+/g, packed));
}

const sandbox = new Sandbox();
let registry;
let origin;
beforeAll(async () => {
  const workerData = [FOR_1, FOR_2].flatMap((name) => sandbox.withDependencies(library(name)));
  registry = new Worker(new URL('registry.js', import.meta.url), { workerData });
  [origin] = await once(registry, 'message');
});
afterAll(async () => {
  await registry?.terminate();
  sandbox.remove();
});

function install(manifest, command, project = fs.mkdtempSync(join(sandbox.folder, 'app-'))) {
  fs.writeFileSync(join(project, 'package.json'), JSON.stringify({ private: true, ...manifest }));
  fs.writeFileSync(join(project, '.npmrc'), `@dopql:registry=${origin}/\n`);
  run(project, command);
  return project;
}

/** The specifier of a package that only depends on one major version of pako. */
function userOfPako(major) {
  const folder = fs.mkdtempSync(join(sandbox.folder, 'user-'));
  const manifest = {
    name: `uses-pako-${major}`,
    version: '1.0.0',
    dependencies: { pako: `^${major}.0.0` },
  };
  fs.mkdirSync(join(folder, 'package'));
  fs.writeFileSync(join(folder, 'package/package.json'), JSON.stringify(manifest));
  run(folder, ['tar', '-czf', 'user.tgz', 'package']);
  return `file:${join(folder, 'user.tgz')}`;
}

/** Makes the application's input with zip, git and ImageMagick. */
function writeInput(project) {
  const theirs = join(project, 'theirs');
  const git = (...args) =>
    run(theirs, ['git', '-c', 'user.name=test', '-c', 'user.email=test@example.com', ...args]);
  run(project, ['git', 'init', '--quiet', theirs]);
  // The first commit has shorter files, so that the pack holds deltas.
  for (const end of [-5, undefined]) {
    for (const [name, bytes] of Object.entries(FILES)) {
      fs.writeFileSync(join(theirs, name), bytes.subarray(0, end));
    }
    git('add', '.');
    git('commit', '--quiet', '--message', 'Add the files');
  }
  const pack = runTool('git', ['-C', theirs, 'pack-objects', '--revs', '--stdout'], 'HEAD\n');
  fs.writeFileSync(join(theirs, 'all.pack'), pack);
  run(theirs, ['zip', '--quiet', '../theirs.zip', ...Object.keys(FILES)]);
  const picture = runTool(
    'convert',
    ['-size', '100x100', '-depth', '8', 'rgb:-', 'png24:-'],
    PIXELS,
  );
  fs.writeFileSync(join(project, 'picture.png'), picture);
}

function checkPdf(path) {
  expect(run('.', ['qpdf', '--check', path])).toContain('No syntax or stream encoding errors');
  expect(run('.', ['pdftotext', path, '-'])).toContain('to be or not to be');
}

const NPM = ['npm', 'install', '--no-audit', '--no-fund'];

it('both READMEs start with the same override', () => {
  expect(recipe('overrides', FOR_1)).toEqual(recipe('overrides', FOR_2));
});

describe.each([
  ['npm', 'overrides', NPM],
  ['pnpm', 'pnpm', ['pnpm', 'install', '--no-frozen-lockfile']],
  ['Yarn', 'resolutions', ['npx', '--yes', 'yarn@1', 'install']],
])('through an override in %s', (_, field, command) => {
  let project;
  let readByPako;
  const folderOf = (user) => fs.realpathSync(join(project, 'node_modules', user));
  const pakoOf = (user) => createRequire(`${folderOf(user)}/`)('pako/package.json');
  const readBam = () => JSON.parse(run(project, ['node', 'genomics.mjs']));
  beforeAll(() => {
    const dependencies = {
      ...USERS,
      '@gmod/bam': '2',
      'uses-pako-2': userOfPako(2),
      'uses-pako-3': userOfPako(3),
    };
    // An existing application has pako installed and locked.
    project = install({ dependencies }, command);
    fs.copyFileSync(new URL('pako-genomics.js', import.meta.url), join(project, 'genomics.mjs'));
    readByPako = readBam();
    // Yarn's recipe names each package that is to get a replacement.
    const json = JSON.stringify(recipe(field))
      .replace('some-user-of-pako-2', 'uses-pako-2')
      .replace(/"\*\*\/jszip(.*?:".*?")/, (_, rest) =>
        [...Object.keys(USERS), '@pdf-lib/upng', '@pdf-lib/standard-fonts']
          .map((user) => `"**/${user}${rest}`)
          .join(),
      );
    install({ dependencies, ...JSON.parse(json) }, command, project);
    writeInput(project);
    fs.copyFileSync(new URL('pako-users.js', import.meta.url), join(project, 'app.mjs'));
    run(project, ['node', 'app.mjs']);
  });

  it('each package gets the replacement for its major version, and pako 3 stays', () => {
    for (const user of Object.keys(USERS)) expect(pakoOf(user).name, user).toBe(FOR_1);
    expect(pakoOf('uses-pako-2').name).toBe(FOR_2);
    expect(pakoOf('uses-pako-3')).toMatchObject({
      name: 'pako',
      version: expect.stringMatching(/^3\./),
    });
  });

  it.each(['jszip', 'uses-pako-2'])("%s can import pako's files, and mock its exports", (user) => {
    const paths = DEEP_IMPORTS.flatMap((path) => [`pako/${path}`, `pako/${path}.js`]);
    const script = `const { mock } = require('node:test');
      const { equal, throws } = require('node:assert');
      const pako = require('pako');
      pako.deflate = () => 'assigned';
      mock.method(pako, 'gzip', () => 'mocked');
      console.log(require('pako').deflate(), pako.default.gzip());
      throws(() => require('pako/lib/zlib/inflate.js'), { code: 'ERR_PACKAGE_PATH_NOT_EXPORTED' });
      import('pako').then(async ({ Inflate }) => {
        for (const path of ${JSON.stringify(paths)}) {
          equal(require(path).Inflate, pako.Inflate);
          equal((await import(path)).Inflate, Inflate);
        }
      });`;
    expect(run(folderOf(user), ['node', '-e', script])).toBe('assigned mocked\n');
  });

  it('@gmod/bam and @gmod/bgzf-filehandle read what they read with pako', () => {
    const id = expect.any(Number);
    const records = [
      ['one', 10, id],
      ['two', 20, id],
      ['three', 30, id],
    ];
    expect(readByPako).toEqual({ isUnzipped: true, records });
    expect(readBam()).toEqual(readByPako);
  });

  it('JSZip reads what zip wrote, and unzip reads what JSZip wrote', () => {
    const path = join(project, 'ours.zip');
    expect(run(project, ['unzip', '-v', path])).toMatch(/Defl.* prose\.txt/);
    for (const [name, bytes] of Object.entries(FILES)) {
      expect(sameBytes(runTool('unzip', ['-p', path, name]), bytes), name).toBe(true);
    }
  });

  it("qpdf and Poppler read pdf-lib's text and picture", () => {
    checkPdf(join(project, 'ours.pdf'));
    run(project, ['pdfimages', 'ours.pdf', 'image']);
    const image = fs.readFileSync(join(project, 'image-000.ppm'));
    expect(sameBytes(image.subarray(-PIXELS.length), PIXELS)).toBe(true);
  });

  it("git accepts isomorphic-git's commit, and builds the same index for a pack", () => {
    const git = (folder, ...args) => run(join(project, folder), ['git', ...args]);
    expect(git('ours', 'fsck', '--strict')).toBe('');
    const [ours, theirs] = ['ours', 'theirs'].map((one) => git(one, 'rev-parse', 'HEAD^{tree}'));
    expect(ours).toBe(theirs);
    git('theirs', 'index-pack', '-o', 'expected.idx', 'all.pack');
    const read = (name) => fs.readFileSync(join(project, 'theirs', name));
    expect(read('all.idx')).toEqual(read('expected.idx'));
  });
});

it('an alias in esbuild swaps it into pdf-lib and JSZip, which then work in Chromium', async () => {
  const project = install({ dependencies: { ...USERS, [FOR_1]: '*' } }, NPM);
  const contents = `import JSZip from 'jszip';
    import { PDFDocument } from 'pdf-lib';
    window.made = PDFDocument.create().then((pdf) => {
      pdf.addPage().drawText('to be or not to be', { y: 500 });
      const zip = new JSZip().file('ours.pdf', pdf.save());
      return zip.generateAsync({ type: 'base64', compression: 'DEFLATE' });
    });`;
  const { outputFiles, metafile } = buildSync({
    stdin: { contents, resolveDir: project },
    absWorkingDir: project,
    alias: { pako: FOR_1, jszip: 'jszip/lib/index.js' },
    external: ['stream'],
    bundle: true,
    metafile: true,
    write: false,
  });
  const bundled = Object.keys(metafile.inputs).join('\n');
  expect(bundled).toContain(FOR_1);
  expect(bundled).not.toMatch(/\/pako\/|jszip\/dist/);

  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    await page.addScriptTag({ content: outputFiles[0].text });
    fs.writeFileSync(join(project, 'ours.zip'), await page.evaluate('made'), 'base64');
  } finally {
    await browser.close();
  }
  run(project, ['unzip', 'ours.zip']);
  checkPdf(join(project, 'ours.pdf'));
});
