import { pack } from '@dopql/container';
import type { Locator, Page } from '@playwright/test';
import { button, card, expect, test, textbox, violations } from './fixtures.js';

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

test('output that is not text shows its byte values', async ({ page }) => {
  await textbox(page, 'Program').fill('iioio');
  await button(page, 'Run').click();
  await expect(output(page)).toHaveText('‹02›‹03›');
});

test('steps over runs and loops, to the next output, and back', async ({ page }) => {
  const editor = card(page, 'Editor');
  await expect(button(page, 'Step back')).toBeDisabled();
  await button(page, 'Step over a run or loop').click();
  await expect(editor).toContainText('Paused10 steps');
  await page.keyboard.press('Alt+F10');
  await expect(card(page, 'Tape').locator('.cells span').nth(1)).toHaveText('70');
  await button(page, 'Run to the next output').click();
  await expect(output(page)).toHaveText('H');
  await page.keyboard.press('Shift+F8');
  await expect(output(page)).toHaveText('He');

  await button(page, 'Step back').click();
  await expect(output(page)).toHaveText('H');
  await expect(page.locator('.cm-next')).toHaveText('o');
  await page.keyboard.press('Shift+F9');
  await expect(card(page, 'Tape').locator('.now span')).toHaveText('100');
  await button(page, 'Continue').click();
  await expect(output(page)).toHaveText('Hello world!');
  await button(page, 'Step back').click();
  await expect(status(page)).toHaveText('Paused');
});

test('a slow run shows each command, and stops at a breakpoint', async ({ page }) => {
  await textbox(page, 'Program').fill('ipq');
  await button(page, 'Slow run').click();
  await expect(status(page)).toHaveText('Running slowly');
  await expect(page.locator('.cm-next')).toHaveText('q');
  await expect(card(page, 'Editor')).toContainText(/slowly\d{1,3} steps/);
  expect(await violations(page)).toEqual([]);
  for (const key of ['ArrowLeft', 'F9']) await textbox(page, 'Program').press(key);
  await expect(status(page)).toHaveText('At a breakpoint');
});

for (const [name, program] of Object.entries({ ends: 'iii o A COMMENT', 'never ends': 'ipq' })) {
  test(`a program that ${name} goes to Pipeline to be packed`, async ({ page }) => {
    await textbox(page, 'Program').fill(program);
    await button(page, 'Pack in Pipeline').click();
    await expect(textbox(page, '.dopqlz')).toHaveValue(pack(program));
    await page.reload();
    await expect(textbox(page, '.dopqlz')).toHaveValue(pack(program));
    await page.goBack();
    await expect(textbox(page, 'Program')).toHaveText(program);
  });
}

test('a pasted .dopqlz is unpacked, and a damaged one says why not', async ({ page }) => {
  const editor = textbox(page, 'Program');
  async function paste(text: string) {
    await page.evaluate((text) => navigator.clipboard.writeText(text), text);
    await editor.press('ControlOrMeta+v');
  }
  await paste(`Try this:\n${pack('iiipdoq', { wrap: 20 })}`.replace(/^/gm, '> '));
  await expect(editor).toHaveText('iiipdoq');
  await editor.press('ControlOrMeta+z');
  await expect(editor).toContainText('GREETING');

  const packed = pack('ioioio');
  await paste(`${packed.slice(0, 30)}"${packed.slice(30)}`);
  await expect(page.getByRole('alert')).toContainText(/not a Base85 digit.*column 31/);
  await expect(page.locator('.cm-fault')).toHaveText('"');
  for (let at = 0; at < 30; at++) await editor.press('ArrowRight');
  await editor.press('Delete');
  await expect(editor).toHaveText('ioioio');
});

test('all the text can be replaced within the policy', async ({ page, context }) => {
  const editor = textbox(page, 'Program');
  const keyboard = await context.newCDPSession(page);
  const ways = {
    io: () => page.keyboard.type('io'),
    ro: () => page.keyboard.insertText('ro'),
    '': () => page.keyboard.press('Backspace'),
    async 世() {
      await keyboard.send('Input.imeSetComposition', {
        text: 's',
        selectionStart: 1,
        selectionEnd: 1,
      });
      await page.keyboard.insertText('世');
    },
  };
  for (const example of ['mandelbrot', 'hello']) {
    for (const [text, enter] of Object.entries(ways)) {
      await page.getByLabel('Example').selectOption(example);
      await editor.press('ControlOrMeta+a');
      await enter();
      await expect(editor).toHaveText(text);
      await editor.fill('iii\npdq');
      await editor.press('ControlOrMeta+a');
      await enter();
      await expect(editor).toHaveText(text);
    }
  }
});

test('on a phone, all that a step changes is on the first screen', async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await button(page, 'Run to the next output').click();
  await expect(output(page)).toHaveText('H');
  const parts = [button(page, 'Step'), page.locator('.cm-next'), card(page, 'Tape'), output(page)];
  for (const part of parts) await expect(part).toBeInViewport({ ratio: 1 });
  expect(await page.evaluate(() => scrollY)).toBe(0);
});

test('at 1360 wide, no example is clipped, nor the Mandelbrot set', async ({ page }) => {
  await page.setViewportSize({ width: 1360, height: 900 });
  const hidden = (part: Locator) =>
    part.evaluate((box) => [
      box.scrollWidth - box.clientWidth,
      box.scrollHeight - box.clientHeight,
    ]);
  const menu = page.getByLabel('Example');
  await expect(menu).toBeVisible();
  for (const name of await menu.locator('option:enabled').allInnerTexts()) {
    await menu.selectOption(name);
    await textbox(page, 'Program').press('ControlOrMeta+End');
    expect((await hidden(page.locator('.cm-scroller')))[0], name).toBe(0);
  }
  await menu.selectOption('mandelbrot');
  await button(page, 'Run').click();
  await expect(status(page)).toHaveText('Finished', { timeout: 180_000 });
  expect(await hidden(output(page))).toEqual([0, 0]);
  expect((await output(page).innerText()).split('\n').length).toBeGreaterThanOrEqual(25);
});
