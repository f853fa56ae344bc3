import { encode, pack } from '@dopql/container';
import { button, card, dropFile, expect, openFile, test, textbox } from './fixtures.js';

const MESSAGE = 'Meet me at the old bridge, at half past nine.';
const quote = (text: string) => text.replace(/^/gm, '> > ');
/** So narrow that even the magic is split. */
const QUOTED = quote(`Here: \`${encode(MESSAGE, { wrap: 7 })}\`!`);
const DAMAGED = quote(encode(MESSAGE, { wrap: 30 }).replace(/(\n.*\n.{4})./, '$1🌏'));

test('reads a quoted message that is pasted, shared or dropped', async ({ page, context }) => {
  await page.goto('.');
  await textbox(page, 'Message').fill(QUOTED);
  await button(page, 'Decode this instead').click();
  await expect(textbox(page, 'Message')).toHaveValue(MESSAGE);
  await expect(card(page, 'Final text').locator('.listing')).toHaveText(encode(MESSAGE));

  await button(page, 'Share a link').click();
  await expect(button(page, 'Share a link')).toHaveText('Copied');
  const reader = await context.newPage();
  await reader.goto(page.url());
  await expect(textbox(reader, 'Message')).toHaveValue(MESSAGE);
  await reader.close();

  const mail = quote(encode('by mail', { wrap: 10 })).replaceAll('\n', '\r\n');
  await dropFile(page, 'reply.eml', Buffer.from(`\ufeff${mail}`, 'utf16le'));
  await expect(textbox(page, 'Message')).toHaveValue('by mail');
});

test('marks the character to blame in a quoted message', async ({ page }) => {
  await page.goto('.');
  await textbox(page, '.dopqlz').fill(DAMAGED);
  const alert = card(page, '.dopqlz').getByRole('alert');
  await expect(alert).toContainText('line 3, column 9');
  await expect(alert.locator('mark')).toHaveText('🌏');
});

test('the Debugger opens a quoted file, and marks the fault in a damaged one', async ({ page }) => {
  await page.goto('#/debugger');
  await openFile(page, 'reply.txt', Buffer.from(quote(pack('ioioio', { wrap: 20 }))));
  await expect(textbox(page, 'Program')).toHaveText('ioioio');

  await openFile(page, 'reply.txt', Buffer.from(DAMAGED));
  await expect(page.getByRole('alert')).toContainText('line 3, column 9');
  await expect(page.getByRole('alert').locator('mark')).toHaveText('🌏');
});
