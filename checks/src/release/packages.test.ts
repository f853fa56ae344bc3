import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { BROWSERS } from './browser.js';
import { asCommonJs, EXAMPLE_PACKAGES, examples } from './examples.js';
import { NODE_VERSIONS, nodeOf } from './node-versions.js';
import { NODE_TYPES, Sandbox } from './project.js';
import { cli, libraries, root, run } from './workspace.js';

const BUN = 'bun@1';
/** Under this policy, WebAssembly exists but refuses to compile. */
const STRICT_CSP = "script-src 'unsafe-inline'";

const sandbox = new Sandbox();
afterAll(() => sandbox.remove());
const tool = (name, args) => run(root, [join(root, 'checks/node_modules/.bin', name), ...args]);

describe.each(libraries.map((one) => [one.name, one]))('%s alone', (name, library) => {
  it('passes publint and are-the-types-wrong', () => {
    expect(tool('publint', ['run', '--strict', sandbox.tarball(library)])).toContain('All good');
    expect(tool('attw', [sandbox.tarball(library)])).toContain('No problems found');
  });

  it('installs with nothing foreign, and gives the same exports to import and require', () => {
    const project = sandbox.install(['--offline', ...sandbox.withDependencies(library)]);
    const installed = Object.keys(
      JSON.parse(readFileSync(join(project, 'package-lock.json'))).packages,
    );
    expect(installed.filter((path) => path && !path.startsWith('node_modules/@dopql/'))).toEqual(
      [],
    );
    for (const file of ['README.md', 'LICENSE']) {
      expect(existsSync(join(project, 'node_modules', name, file)), file).toBe(true);
    }
    for (const entry of library.entries) {
      const list = (load) =>
        `Promise.resolve(${load}('${entry}')).then((m) => console.log(Object.keys(m).sort()))`;
      const imported = run(project, ['node', '-e', list('import')]);
      expect(imported).toMatch(/'\w+'/);
      expect(run(project, ['node', '-e', list('require')])).toBe(imported);
    }
  });

  it.each(['README.md', 'src/'])('has an example in %s that states a result', (place) => {
    const own = examples.filter((example) =>
      join(root, example.name).startsWith(join(library.folder, place)),
    );
    expect(own.flatMap(({ expected }) => expected)).not.toEqual([]);
  });
});

it('the CLI passes publint', () => {
  expect(tool('publint', ['run', '--strict', sandbox.tarball(cli)])).toContain('All good');
});

describe('the examples, on the packed packages', () => {
  let project;
  let bun;
  const browsers = {};
  beforeAll(async () => {
    const tarballs = libraries.map((one) => sandbox.tarball(one));
    project = sandbox.install([NODE_TYPES, ...EXAMPLE_PACKAGES, ...tarballs]);
    bun = join(sandbox.install([BUN]), 'node_modules/.bin/bun');
    for (const [name, launch] of Object.entries(BROWSERS)) browsers[name] = await launch();
  });
  afterAll(() => Promise.all(Object.values(browsers).map((browser) => browser.close())));

  function save(name, source) {
    writeFileSync(join(project, name), source);
    return join(project, name);
  }

  describe.each(examples.map((example) => [example.name, example]))(
    '%s',
    (_, { source, expected, needsNode }) => {
      const expectPrinted = (lines) => expect(lines).toEqual(expected);

      it.each([
        ...NODE_VERSIONS.map((major) => [
          `Node ${major}`,
          () => [nodeOf(major), save('a.mjs', source)],
        ]),
        ['this Node, by require', () => [process.execPath, save('a.cjs', asCommonJs(source))]],
        ['Bun', () => [bun, save('a.mjs', source)]],
      ])('on %s', (_, command) => {
        // An empty folder, so that no run finds the files of another.
        const folder = mkdtempSync(join(project, 'run-'));
        expectPrinted(run(folder, command()).split('\n').slice(0, -1));
      });

      it.skipIf(needsNode).each([
        ['Chromium', 'Chromium', ''],
        ['Chromium with a strict CSP', 'Chromium', STRICT_CSP],
        ['Firefox', 'Firefox', ''],
      ])('as a minified bundle in %s', async (_, browser, policy) => {
        const entryPoints = [save('page.mjs', `${source}\nconsole.info('done');`)];
        const options = {
          bundle: true,
          minify: true,
          format: 'esm',
          platform: 'browser',
          write: false,
        };
        const [bundle] = buildSync({ entryPoints, ...options }).outputFiles;
        const page = await browsers[browser].newPage();
        const printed = [];
        const done = new Promise((resolve, reject) => {
          page.on('pageerror', reject);
          page.on('console', (message) => {
            if (message.type() === 'log') printed.push(message.text());
            if (message.type() === 'info' && message.text() === 'done') resolve();
          });
        });
        await page.setContent(`<meta http-equiv="Content-Security-Policy" content="${policy}">`);
        await Promise.all([
          page.addScriptTag({ content: bundle.text, type: 'module' }).catch(() => undefined),
          done,
        ]);
        await page.close();
        expectPrinted(printed);
      });
    },
  );

  it("flac's recording recipe records, on a page that may load worklets", async () => {
    const { source } = examples.find(({ source }) => source.includes('audioWorklet'));
    const entryPoints = [save('page.mjs', `${source}\nwindow.wasSecure = isSecureContext;`)];
    const [bundle] = buildSync({
      entryPoints,
      bundle: true,
      format: 'esm',
      write: false,
    }).outputFiles;
    const server = createServer((_, response) => response.end());
    onTestFinished(() => void server.close().closeAllConnections());
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const page = await browsers.Chromium.newPage();
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    expect(await page.evaluate(`(async () => { ${bundle.text}; return wasSecure; })()`)).toBe(true);
  });

  it.each([
    ['for browsers', false, { lib: ['esnext', 'dom'], types: [] }],
    ['for Node', true, { lib: ['esnext'], types: ['node'] }],
  ])('%s pass the type checker', (_, forNode, environment) => {
    // Each file is named for its example, so that an error says where it is.
    const files = examples
      .filter((example) => example.needsNode === forNode)
      .map(({ name, source }) => save(`${name.replace(/\W/g, '-')}.mts`, source));
    const compilerOptions = {
      ...environment,
      noEmit: true,
      strict: true,
      // Examples are JavaScript, with no annotations.
      noImplicitAny: false,
      useUnknownInCatchVariables: false,
      module: 'node16',
      target: 'esnext',
      skipLibCheck: true,
    };
    save('tsconfig.json', JSON.stringify({ compilerOptions, files }));
    expect(run(project, [join(root, 'node_modules/.bin/tsc')])).toBe('');
  });
});
