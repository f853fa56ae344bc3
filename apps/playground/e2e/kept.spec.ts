import { encode } from '@dopql/container';
import type { Page } from '@playwright/test';
import {
  button,
  card,
  dropFile,
  expect,
  link,
  sharedLink,
  test,
  textbox,
  violations,
} from './fixtures.js';

const BOXES = { Pipeline: 'Message', Debugger: 'Program', Compare: 'Text to compare' };
const NOT_KEPT = 'a reload will lose it';

/** As the first release wrote them. Never change one. */
const GOLDEN = {
  pipeline: '#/pipeline/DIROPQLZ00000000021%5e%40s6000000%7b%7bU40%7b%7ba800000000000Gog',
  debugger: '#/debugger/ioioio',
  algorithms: '#/algorithms/lz77',
};

async function expectText(page: Page, name: string, text: string) {
  const box = textbox(page, name);
  await (name === 'Program' ? expect(box).toHaveText(text) : expect(box).toHaveValue(text));
}

async function typeInEachView(page: Page) {
  await page.goto('.');
  for (const [view, box] of Object.entries(BOXES)) {
    await link(page, view).click();
    await textbox(page, box).fill(`FOR ${view.toUpperCase()} 世界`);
  }
}

async function goBackThroughEachView(page: Page) {
  for (const [view, box] of Object.entries(BOXES).reverse()) {
    await expectText(page, box, `FOR ${view.toUpperCase()} 世界`);
    await page.goBack();
  }
}

test('work outlasts a reload, Back and Forward, and stays in its tab', async ({
  page,
  context,
}) => {
  await typeInEachView(page);
  await page.reload();
  await goBackThroughEachView(page);
  await page.goForward();
  await expectText(page, 'Message', 'FOR PIPELINE 世界');
  await button(page, 'Clear').click();
  await page.reload();
  await expectText(page, 'Message', '');

  const other = await context.newPage();
  await other.goto('#/debugger');
  await expect(textbox(other, 'Program')).toContainText('GREETING');
  expect(await other.evaluate(() => localStorage.length + document.cookie.length)).toBe(0);
});

test('a link displaces no work, and does not undo an edit', async ({ page }) => {
  await page.goto('.');
  await textbox(page, 'Message').fill('mine');
  await page.goto(GOLDEN.pipeline);
  await expectText(page, 'Message', '\x01\x02\x03');
  await textbox(page, 'Message').fill('edited');
  await expect(page).toHaveURL(/#\/pipeline$/);
  await page.goBack();
  await expectText(page, 'Message', 'mine');
  await page.reload();
  await page.goForward();
  await expectText(page, 'Message', 'edited');
});

test('links of the first release open', async ({ page }) => {
  await page.goto(GOLDEN.pipeline);
  await expectText(page, 'Message', '\x01\x02\x03');
  await page.goto(GOLDEN.debugger);
  await expectText(page, 'Program', 'ioioio');
  await page.goto(GOLDEN.algorithms);
  await expect(card(page, 'LZ77')).toBeVisible();
});

test('a link from the Debugger carries the program and its breakpoints', async ({
  page,
  context,
}) => {
  await page.goto('#/debugger');
  await textbox(page, 'Program').fill('ÜBUNG 🌏\niii\no');
  await page.locator('.cm-lineNumbers').getByText('3', { exact: true }).click();
  const address = await sharedLink(page);

  const reader = await context.newPage();
  await reader.goto(address);
  await reader.reload();
  await expect(reader.locator('.cm-line')).toHaveText(['ÜBUNG 🌏', 'iii', 'o']);
  await button(reader, 'Run').click();
  await expect(card(reader, 'Editor')).toContainText('At a breakpoint3 steps');

  await reader.goto(address.slice(0, -9));
  await expect(reader.getByRole('alert')).toContainText('cut short or damaged');
  await expect(reader.locator('.cm-breakpoint')).toHaveText('o');
  expect(await violations(reader)).toEqual([]);
});

test('a small file is kept, and a large one leaves no older work behind', async ({ page }) => {
  await page.goto('.');
  const binary = Buffer.from([0, 0xff, 0xfe]);
  await dropFile(page, 'data.bin', binary);
  await expectText(page, '.dopqlz', encode(binary));
  await page.reload();
  await expectText(page, '.dopqlz', encode(binary));

  await dropFile(page, 'large.txt', Buffer.from('a'.repeat(2000)), 1000);
  await expect(page.getByText(NOT_KEPT)).toBeVisible();
  await expect(card(page, 'Message')).toContainText('2,000,000 bytes');
  await page.reload();
  await expect(textbox(page, 'Message')).toHaveValue(/^Hello world/);
});

const STORAGES = {
  forbidden: () => {
    Object.defineProperty(window, 'sessionStorage', {
      get() {
        throw new DOMException('denied', 'SecurityError');
      },
    });
  },
  full: () => {
    if (location.protocol === 'about:') return;
    for (let size = 2 ** 22; size >= 1; size /= 2) {
      try {
        sessionStorage.filler = (sessionStorage.filler ?? '') + 'x'.repeat(size);
      } catch {
        // Half as much may fit.
      }
    }
  },
};

for (const [state, prepare] of Object.entries(STORAGES)) {
  test(`every view works while storage is ${state}`, async ({ page }) => {
    await page.addInitScript(prepare);
    await typeInEachView(page);
    await expect(page.getByText(NOT_KEPT).last()).toBeVisible();
    await goBackThroughEachView(page);
  });
}
