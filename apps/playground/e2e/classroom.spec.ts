/** The frame of the Algorithms view: its layout, keyboard order and speed of Play. */
import type { Page } from '@playwright/test';
import { button, card, expect, link, test, violations } from './fixtures.js';

const LAPTOP = { width: 1360, height: 900 };

const list = (page: Page) => page.getByRole('navigation', { name: 'Algorithms' });
const slider = (page: Page) => card(page, 'Steps').getByRole('slider');

/** Opens each algorithm by its address, so that no click scrolls its link into view. */
async function forEachAlgorithm(page: Page, check: () => Promise<void>) {
  await expect(list(page)).toBeVisible();
  const entries = await list(page)
    .getByRole('link')
    .evaluateAll((links: HTMLAnchorElement[]) => links.map(({ text, hash }) => [text, hash]));
  expect(entries.length).toBeGreaterThan(30);
  for (const [name, hash] of entries) {
    await test.step(name, async () => {
      await page.goto(hash);
      await expect(card(page, name)).toBeVisible();
      await check();
    });
  }
}

async function expectNextAfterThreeTabs(page: Page, algorithm: string) {
  await expect(page.getByRole('group', { name: `Controls of ${algorithm}` })).toBeFocused();
  for (let presses = 0; presses < 3; presses++) await page.keyboard.press('Tab');
  await expect(button(page, 'Next')).toBeFocused();
}

test.use({ viewport: LAPTOP });
test.beforeEach(({ page }) => page.goto('#/algorithms'));

test('every step of every algorithm fits a laptop, beside its pseudocode', async ({ page }) => {
  await forEachAlgorithm(page, async () => {
    await expect(list(page).locator('[aria-current=page]')).toBeInViewport({ ratio: 0.95 });
    const faults = await slider(page).evaluate(async (range: HTMLInputElement) => {
      const found: string[] = [];
      for (let step = 1; step <= Number(range.max); step++) {
        range.valueAsNumber = step;
        range.dispatchEvent(new Event('input'));
        await new Promise((rendered) => setTimeout(rendered));
        for (const part of ['.step-controls', '.says', '.drawing', '.pseudocode']) {
          const box = document.querySelector(part)?.getBoundingClientRect();
          if (!box || box.top < 0 || box.bottom > innerHeight) found.push(`step ${step}: ${part}`);
        }
        const marked = document.querySelectorAll('.pseudocode [aria-current=step]').length;
        if (marked !== 1) found.push(`step ${step}: ${marked} current lines`);
      }
      return found;
    });
    expect(faults).toEqual([]);
  });
});

test('every algorithm passes axe', async ({ page }) => {
  test.slow();
  await forEachAlgorithm(page, async () => {
    await button(page, 'Next').press('Enter');
    expect(await violations(page)).toEqual([]);
  });
});

test('the controls and the pseudocode stay while a long drawing scrolls', async ({ page }) => {
  await link(page, 'Adaptive: FGK').click();
  await page.getByLabel('Text, up to').fill('the quick brown fox jumps over the lazy dog');
  await button(page, 'Last step').click();
  await page.locator('.tree').last().scrollIntoViewIfNeeded();
  expect(await page.evaluate(() => scrollY)).toBeGreaterThan(200);
  for (const part of [button(page, 'Back'), page.locator('.says'), card(page, 'Pseudocode')]) {
    await expect(part).toBeInViewport({ ratio: 0.95 });
  }
});

test('Next is three presses of Tab from the skip link, a choice or "Go on to"', async ({
  page,
}) => {
  await expect(list(page)).toBeVisible();
  await page.keyboard.press('Tab');
  await expect(link(page, 'Skip to the steps')).toBeInViewport();
  await page.keyboard.press('Enter');
  await expectNextAfterThreeTabs(page, 'DC3 suffix array');
  await expect(page).toHaveURL(/#\/algorithms$/);

  await link(page, 'Burrows–Wheeler').press('Enter');
  await expectNextAfterThreeTabs(page, 'Burrows–Wheeler');
  await link(page, 'Go on to Move-to-front').press('Enter');
  await expectNextAfterThreeTabs(page, 'Move-to-front');
  await page.keyboard.press('Enter');
  await expect(slider(page)).toHaveValue('2');
});

test('the menu of a narrow window keeps the focus while its choice changes', async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  const menu = page.getByRole('combobox', { name: 'Algorithm', exact: true });
  await menu.press('ArrowDown');
  await expect(card(page, 'Burrows–Wheeler')).toBeVisible();
  await expect(menu).toBeFocused();
});

test('Play follows the chosen speed, which outlasts a reload', async ({ page }) => {
  const speed = page.getByLabel('Speed of Play');
  await speed.press('End');
  await expect(slider(page)).toHaveValue('1');
  await page.reload();
  await expect(speed).toHaveValue('8');

  await page.clock.install({ time: 0 });
  await page.clock.pauseAt(60_000);
  await button(page, 'Play').click();
  // Time enough for an effect and one step at 8×, and far from enough at normal speed.
  await page.clock.runFor(300);
  await expect(slider(page)).toHaveValue('2');
  await speed.selectOption('0.5×');
  await page.clock.runFor(2500);
  await expect(slider(page)).toHaveValue('2');
  await page.clock.runFor(1000);
  await expect(slider(page)).toHaveValue('3');
});
