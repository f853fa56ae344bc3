/** JSZip, pdf-lib and isomorphic-git on the packed @dopql/pako-compat, swapped in as its README says. */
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

const NAME = '@dopql/pako-compat';
const USERS = { jszip: '3', 'pdf-lib': '1', 'isomorphic-git': '1' };
const FILES = {
  'empty.txt': new Uint8Array(0),
  'prose.txt': proseBytes(1_200_000),
  'random.bin': randomBytes(100_000),
  'records.bin': recordBytes(300_000),
  'short.txt': proseBytes(60),
};
const PIXELS = recordBytes(3 * 100 * 100);

const own = libraries.find(({ name }) => name === NAME);
const readme = fs.readFileSync(join(own.folder, 'README.md'), 'utf8');
const { version } = JSON.parse(fs.readFileSync(join(own.folder, 'package.json')));

/** The README's addition to package.json that starts with `field`, for the packed version. */
function recipe(field) {
  const blocks = Array.from(readme.matchAll(/^```json\n(.*?)^```$/gms), ([, json]) => json);
  const json = blocks.find((block) => field in JSON.parse(block));
  return JSON.parse(json.replace(/@\d+\.\d+\.\d+/, `@${version}`));
}

const sandbox = new Sandbox();
let registry;
let origin;
beforeAll(async () => {
  const workerData = sandbox.withDependencies(own);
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

describe.each([
  ['npm', 'overrides', NPM],
  ['pnpm', 'pnpm', ['pnpm', 'install', '--no-frozen-lockfile']],
  ['Yarn', 'resolutions', ['npx', '--yes', 'yarn@1', 'install']],
])('through an override in %s', (_, field, command) => {
  let project;
  beforeAll(() => {
    // An existing application has pako installed and locked.
    project = install({ dependencies: USERS }, command);
    install({ dependencies: USERS, ...recipe(field) }, command, project);
    writeInput(project);
    fs.copyFileSync(new URL('pako-users.js', import.meta.url), join(project, 'app.mjs'));
    run(project, ['node', 'app.mjs']);
  });

  it.each(Object.keys(USERS))('%s gets pako-compat for pako', (user) => {
    const require = createRequire(fs.realpathSync(join(project, 'node_modules', user)) + '/');
    expect(require('pako/package.json').name).toBe(NAME);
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
  const project = install({ dependencies: { ...USERS, [NAME]: '*' } }, NPM);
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
    alias: { pako: NAME, jszip: 'jszip/lib/index.js' },
    external: ['stream'],
    bundle: true,
    metafile: true,
    write: false,
  });
  const bundled = Object.keys(metafile.inputs).join('\n');
  expect(bundled).toContain(NAME);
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
