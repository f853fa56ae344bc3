import { collect, decompress, FORMAT_NAMES, fromBytes } from '@dopql/catalog';
import {
  button,
  card,
  downloadFrom,
  dropFile,
  expect,
  holdWorkers,
  openFile,
  test,
} from './fixtures.js';

/** Four bytes, equally frequent and in a fixed order: two bits each alone, and none in context. */
const FILE = Buffer.from('abcd'.repeat(300));

test('charts every format beside the entropy, and downloads files that decode', async ({
  page,
}) => {
  await page.goto('#/compare');
  await dropFile(page, 'cycle.txt', FILE);
  await expect(card(page, 'cycle.txt').locator('dd b')).toHaveText(['2.000', '0.000', '0.000']);
  await expect(page.getByRole('rowheader')).toHaveCount(FORMAT_NAMES.length);

  for (const format of ['bz2', 'ppm']) {
    const trigger = button(page, `Download as ${format}`);
    const { name, bytes } = await downloadFrom(trigger);
    expect(name).toBe(`cycle.txt.${format}`);
    expect(Buffer.from(await collect(decompress(fromBytes(bytes))))).toEqual(FILE);
    const size = page.getByRole('row').filter({ has: trigger }).locator('[data-unit=Bytes]');
    await expect(size).toHaveText(String(bytes.length));
  }

  await openFile(page, 'nothing.txt', Buffer.alloc(0));
  await expect(page.getByRole('alert')).toContainText('it is empty');
});

test('a comparison can be cancelled and started again', async ({ page }) => {
  const release = await holdWorkers(page);
  await page.goto('#/compare');
  await button(page, 'Cancel').click();
  await expect(page.getByText('Cancelled.')).toBeVisible();
  release();
  await button(page, 'Start again').click();
  await expect(page.getByRole('rowheader')).toHaveCount(FORMAT_NAMES.length);
});
