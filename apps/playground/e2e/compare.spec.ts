import { collect, decompress, GENERAL_FORMATS, fromBytes } from '@dopql/catalog';
import {
  button,
  card,
  downloadFrom,
  dropFile,
  expect,
  holdWorkers,
  openFile,
  test,
  textbox,
  violations,
} from './fixtures.js';

/** Four bytes, equally frequent and in a fixed order: two bits each alone, and none in context. */
const FILE = Buffer.from('abcd'.repeat(300));

test('charts every format beside the entropy, and downloads files that decode', async ({
  page,
}) => {
  await page.goto('#/compare');
  await dropFile(page, 'cycle.txt', FILE);
  await expect(card(page, 'cycle.txt').locator('dd b')).toHaveText(['2.000', '0.000', '0.000']);
  await expect(page.getByRole('rowheader')).toHaveCount(GENERAL_FORMATS.length);

  for (const format of GENERAL_FORMATS) {
    const trigger = button(page, `Download as ${format}`);
    const { name, bytes } = await downloadFrom(trigger);
    expect(name).toBe(`cycle.txt.${format}`);
    expect(Buffer.from(await collect(decompress(fromBytes(bytes), { format })))).toEqual(FILE);
    const size = page.getByRole('row').filter({ has: trigger }).locator('[data-unit=Bytes]');
    await expect(size).toHaveText(bytes.length.toLocaleString('en-US'));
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
  await expect(page.getByRole('rowheader')).toHaveCount(GENERAL_FORMATS.length);
});

test('takes pasted text, and shows no speed for a short one', async ({ page }) => {
  await page.goto('#/compare');
  await textbox(page, 'Text to compare').fill(FILE.toString());
  await expect(card(page, 'Your text').locator('dd b')).toHaveText(['2.000', '0.000', '0.000']);
  await expect(page.locator('[data-unit$="MB/s"]')).toHaveText(
    Array(2 * GENERAL_FORMATS.length).fill('–'),
  );
  await expect(card(page, 'Size and speed')).toContainText('Speeds need 20,000 bytes');
  expect(await violations(page)).toEqual([]);
  await button(page, 'Back to the sample').click();
  await expect(card(page, 'manual.md')).toContainText(/\d{3},\d{3} bytes/);
});

test('sorts by each column, and keeps the order', async ({ page }) => {
  await page.goto('#/compare');
  await expect(page.getByRole('rowheader')).toHaveCount(GENERAL_FORMATS.length);
  async function expectOrder(unit: string, sign: number) {
    const cells = await page.locator(`[data-unit="${unit}"]`).allTextContents();
    const values = cells.map((text) => Number(text.replaceAll(',', '')));
    expect(Math.min(...values)).toBeGreaterThan(0);
    expect(values).toEqual(values.toSorted((a, b) => sign * (a - b)));
  }
  await expectOrder('Bytes', 1);
  for (const [title, unit, sign] of [
    ['Bytes', 'Bytes', -1],
    ['Encode MB/s', 'Enc. MB/s', -1],
    ['Decode MB/s', 'Dec. MB/s', -1],
    ['Decode MB/s', 'Dec. MB/s', 1],
  ] as const) {
    await button(page, title).click();
    await expectOrder(unit, sign);
  }
  await button(page, 'Format').click();
  await expect(page.getByRole('rowheader').first()).toContainText('arithmetic');
  await page.reload();
  await expect(page.locator('[aria-sort=ascending]')).toHaveText('Format');
});

test('every dot has a name, and nothing runs through one', async ({ page }) => {
  await page.goto('#/compare');
  await expect(page.getByRole('rowheader')).toHaveCount(GENERAL_FORMATS.length);
  const chart = page.locator('.scatter');
  for (const [width, height] of [
    [1360, '440'],
    [390, '560'],
  ] as const) {
    await page.setViewportSize({ width, height: 844 });
    await expect(chart).toHaveAttribute('height', height);
    const dots = await chart.locator('circle').count();
    expect(dots).toBeGreaterThan(20);
    await expect(chart.locator('.name')).toHaveCount(dots);
    const struck = await chart.evaluate((svg) => {
      const names = [...svg.querySelectorAll<SVGTextElement>('.name')];
      const marks = [...svg.querySelectorAll<SVGGeometryElement>('line:not(g *), circle')];
      const points = marks.flatMap((mark) =>
        Array.from({ length: mark.getTotalLength() }, (_, at) => mark.getPointAtLength(at)),
      );
      const boxes = names.map((name) => name.getBBox());
      const meet = (a: DOMRect, { x, y, width = 0, height = 0 }: DOMPoint & Partial<DOMRect>) =>
        x + width > a.x && x < a.x + a.width && y + height > a.y + 1 && y < a.y + a.height - 1;
      return names
        .filter((_, at) =>
          [...points, ...boxes].some(
            (other) => other !== boxes[at] && meet(boxes[at], other as DOMPoint),
          ),
        )
        .map((name) => name.textContent);
    });
    expect(struck).toEqual([]);
  }
});
