/** What every spec shares. Each test fails on a console error, or a request outside the app. */
import { AxeBuilder } from '@axe-core/playwright';
import { test as base, expect, type Locator, type Page } from '@playwright/test';
import { readFile } from 'node:fs/promises';
import { setTimeout as delay } from 'node:timers/promises';

export { expect };

export const test = base.extend<{ watch: undefined }>({
  watch: [
    async ({ context, baseURL }, use) => {
      const faults: string[] = [];
      context.on('request', (request) => {
        if (!request.url().startsWith(baseURL as string)) faults.push(`request: ${request.url()}`);
      });
      context.on('console', (message) => {
        if (message.type() === 'error') faults.push(`console: ${message.text()}`);
      });
      context.on('weberror', (error) => faults.push(`exception: ${error.error().message}`));
      await use(undefined);
      expect(faults).toEqual([]);
    },
    { auto: true },
  ],
});

export const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
export const link = (page: Page, name: string) => page.getByRole('link', { name, exact: true });
export const card = (page: Page, name: string) => page.getByRole('region', { name, exact: true });
export const textbox = (page: Page, name: string) =>
  page.getByRole('textbox', { name, exact: true });

export async function openFile(page: Page, name: string, buffer: Buffer) {
  const chooser = page.waitForEvent('filechooser');
  await button(page, 'Open a file').click();
  await (await chooser).setFiles({ name, buffer, mimeType: 'application/octet-stream' });
}

/** Drops a file of `content`, `repeats` times over, on the page. */
export async function dropFile(page: Page, name: string, content: Buffer, repeats = 1) {
  await expect(button(page, 'Open a file')).toBeVisible();
  const dataTransfer = await page.evaluateHandle(
    ({ name, bytes, repeats }) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File(Array(repeats).fill(Uint8Array.from(bytes)), name));
      return transfer;
    },
    { name, bytes: [...content], repeats },
  );
  await page.getByRole('main').dispatchEvent('drop', { dataTransfer });
}

export async function downloadFrom(trigger: Locator) {
  // Chromium silently drops a page's downloads beyond ten a second, which no person reaches.
  await delay(125);
  const started = trigger.page().waitForEvent('download');
  await trigger.click();
  const download = await started;
  return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
}

/** What axe finds wrong with the page as it stands. */
export async function violations(page: Page) {
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
  return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
}

/** Clicks Share, and gives the link that it copied. */
export async function sharedLink(page: Page) {
  await button(page, 'Share a link').click();
  await expect(button(page, 'Share a link')).toHaveText('Copied');
  return page.evaluate(() => navigator.clipboard.readText());
}

/** Keeps workers from starting, so that a job stays unfinished until the result is called. */
export async function holdWorkers(page: Page) {
  let release = () => {};
  const released = new Promise<void>((resolve) => (release = resolve));
  await page.context().route('**/worker-*.js', async (route) => {
    await released;
    await route.continue();
  });
  return release;
}
