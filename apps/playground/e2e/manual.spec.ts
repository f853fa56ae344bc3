import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { card, expect, link, test, textbox, violations } from './fixtures.js';

const repository = new URL('../../../', import.meta.url);

/** What users can import, such as `@dopql/bwt/steps`. */
const entries = readdirSync(new URL('packages', repository))
  .map((name) => readFileSync(new URL(`packages/${name}/package.json`, repository), 'utf8'))
  .map((text) => JSON.parse(text) as { name: string; private?: boolean; exports: object })
  .filter((manifest) => !manifest.private)
  .flatMap(({ name, exports }) => Object.keys(exports).map((path) => name + path.slice(1)))
  .filter((entry) => !entry.endsWith('/package.json') && !entry.includes('*'));

test('the views explain themselves, and lead to the manual and back', async ({ page }) => {
  await page.goto('#/debugger');
  await expect(card(page, 'The language')).toContainText('10,000 bytes');
  await link(page, 'In the manual').click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('The diropql language');
  expect(await violations(page)).toEqual([]);

  await link(page, 'Playground').click();
  await textbox(page, 'Message').fill('still here');
  await expect(card(page, 'What a .dopqlz is')).toContainText('Base85');
  await link(page, 'the format').click();
  await expect(page).toHaveTitle('The .dopqlz format · dopql manual');
  await page.setViewportSize({ width: 390, height: 844 });
  expect(await violations(page)).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(390);
  await page.goBack();
  await expect(textbox(page, 'Message')).toHaveValue('still here');
});

test('every link within the manual leads to a page, and to its heading', async ({
  page,
  baseURL,
}) => {
  await page.goto('.');
  await link(page, 'Manual').click();
  await expect(page).toHaveTitle(/dopql manual/);
  const pages = new Set([page.url()]);
  const [wanted, present] = [new Set<string>(), new Set<string>()];
  for (const address of pages) {
    await page.goto(address);
    await expect(page).toHaveTitle(/dopql manual/);
    const { links, ids } = await page.evaluate(() => ({
      links: [...document.links].map(({ href }) => href),
      ids: [...document.querySelectorAll('[id]')].map(({ id }) => id),
    }));
    for (const id of ids) present.add(`${address}#${id}`);
    for (const href of links.filter((href) => href.startsWith(`${baseURL}manual/`))) {
      pages.add(href.split('#')[0]);
      if (href.includes('#')) wanted.add(decodeURI(href));
    }
  }
  expect(pages.size).toBeGreaterThan(10);
  expect([...wanted].filter((href) => !present.has(href))).toEqual([]);
});

test('the API reference has a page for every published entry, with no local path', async ({
  page,
}) => {
  await page.goto('manual/README.html');
  await page.getByRole('navigation').getByRole('link', { name: 'API' }).click();
  await expect(page.getByRole('listitem')).toHaveText(entries);
  for (const entry of entries) {
    await link(page, entry).click();
    await expect(page.getByRole('heading', { level: 1 })).toHaveText(entry);
    await expect(page.getByRole('heading', { level: 3 }).first()).toBeVisible();
    const html = await page.content();
    for (const text of [fileURLToPath(repository), 'node_modules', 'Defined in']) {
      expect(html, entry).not.toContain(text);
    }
    await page.goBack();
  }
});

test('the API reference leads from a function to its options', async ({ page }) => {
  await page.goto('manual/api/bzip2/node/README.html');
  await link(page, 'createEncodeStream').first().click();
  const signature = page.locator(':target + blockquote');
  await expect(signature).toContainText('createEncodeStream(options?: ');
  await signature.getByRole('link').first().click();
  await expect(page.locator(':target ~ table').first()).toContainText('level?');
  await page.setViewportSize({ width: 390, height: 844 });
  expect(await violations(page)).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(390);
});
