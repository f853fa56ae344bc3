import { GENERAL_FORMATS } from '@dopql/catalog/names';
import type { Page } from '@playwright/test';
import { gzipSync } from 'node:zlib';
import { button, card, dropFile, expect, test, violations } from './fixtures.js';

const PHONE = { width: 375, height: 700 };

/** Brings each view to a state with much to show. */
const VIEWS: Record<string, (page: Page) => Promise<void>> = {
  pipeline: (page) => expect(card(page, 'Final text')).toBeVisible(),
  async debugger(page) {
    await button(page, 'Step').click();
    await expect(page.locator('.cm-next')).toBeVisible();
  },
  'algorithms/vitter': (page) => button(page, 'Last step').click(),
  compare: (page) => expect(page.getByRole('rowheader')).toHaveCount(GENERAL_FORMATS.length),
  async decompress(page) {
    const padded = Buffer.concat([gzipSync('text\0'), Buffer.from('more')]);
    await dropFile(page, `${'long'.repeat(20)}.gz`, padded);
    await expect(card(page, 'Result')).toBeVisible();
  },
};

function overflow(page: Page) {
  return page.evaluate(
    () => document.documentElement.scrollWidth > document.documentElement.clientWidth,
  );
}

for (const [view, prepare] of Object.entries(VIEWS)) {
  test(`${view} passes axe in light, and in dark on a phone`, async ({ page }) => {
    await page.goto(`#/${view}`);
    await prepare(page);
    expect(await violations(page)).toEqual([]);

    await page.emulateMedia({ colorScheme: 'dark' });
    await page.setViewportSize(PHONE);
    expect(await violations(page)).toEqual([]);
    expect(await overflow(page)).toBe(false);
  });
}

test('no algorithm makes a phone scroll sideways', async ({ page }) => {
  await page.setViewportSize(PHONE);
  await page.goto('#/algorithms');
  await page
    .getByLabel('Text, up to')
    .fill('the quick brown fox jumps over the lazy dog, then over it again');
  const menu = page.getByRole('combobox', { name: 'Algorithm', exact: true });
  for (const label of await menu.locator('option').allInnerTexts()) {
    await menu.selectOption({ label });
    await expect(card(page, label)).toBeVisible();
    await button(page, 'Last step').press('Enter');
    await expect(button(page, 'Next')).toBeDisabled();
    expect(await overflow(page), label).toBe(false);
  }
});
