import type { Page } from '@playwright/test';
import { button, card, expect, test, textbox } from './fixtures.js';

const status = (page: Page) => card(page, 'Editor').getByRole('status');
const output = (page: Page) => page.getByRole('group', { name: 'Output' });

test.beforeEach(({ page }) => page.goto('#/debugger'));

test('stops at a breakpoint each time round, steps, and runs to the end', async ({ page }) => {
  await page.getByLabel('Example').selectOption('countdown');
  const lineNumber = page.locator('.cm-lineNumbers').getByText('10', { exact: true });
  await lineNumber.click();
  await button(page, 'Run').click();
  await expect(status(page)).toHaveText('At a breakpoint');
  await expect(output(page)).toHaveText('9');
  await expect(page.locator('.cm-next-line')).toContainText('PRINT A SPACE');

  await button(page, 'Continue').click();
  await expect(output(page)).toHaveText('9 8');
  await button(page, 'Step').click();
  await expect(card(page, 'Tape')).toContainText('Pointer at cell 2');
  await expect(card(page, 'Tape').locator('.now span')).toHaveText('32');

  await lineNumber.click();
  await button(page, 'Continue').click();
  await expect(status(page)).toHaveText('Finished');
  await expect(output(page)).toHaveText('9 8 7 6 5 4 3 2 1 0');
  await expect(card(page, 'Editor')).toContainText('253 steps');
});

test('an endless loop can be paused and cancelled', async ({ page }) => {
  await textbox(page, 'Program').fill('ipq');
  await button(page, 'Run').click();
  await expect(card(page, 'Editor')).toContainText(/\d,\d{3},\d{3} steps/);
  await button(page, 'Pause').click();
  await expect(status(page)).toHaveText('Paused');
  await button(page, 'Continue').click();
  await expect(status(page)).toHaveText('Running');
  await button(page, 'Reset').click();
  await expect(status(page)).toHaveText('Ready');
  await expect.poll(() => page.workers().length).toBe(0);
});

test('matches loops, marks an unmatched one, and works by keyboard', async ({ page }) => {
  const editor = textbox(page, 'Program');
  await editor.fill('ii\n p d');
  await expect(page.getByRole('alert')).toHaveText('The p at line 2, column 2 has no matching q.');
  await expect(page.locator('.cm-fault')).toHaveText('p');

  await editor.press('q');
  await expect(page.locator('.cm-partner')).toHaveText(['p', 'q']);
  for (const key of ['ArrowLeft', 'F9', 'Home', 'i', 'F8']) await editor.press(key);
  await expect(status(page)).toHaveText('At a breakpoint');
  await expect(page.locator('.cm-next')).toHaveText('q');
  await editor.press('F10');
  await expect(page.locator('.cm-next')).toHaveText('d');
  await editor.press('Tab');
  await expect(editor).not.toBeFocused();
});
