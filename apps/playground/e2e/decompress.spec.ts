import { GENERAL_FORMATS } from '@dopql/catalog/names';
import type { Page } from '@playwright/test';
import { readFile } from 'node:fs/promises';
import { deflateRawSync, gzipSync } from 'node:zlib';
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

const TEXT = Buffer.from('<b>né</b>\n'.repeat(50));
const GZIP = gzipSync(TEXT);
const MEBIBYTE_OF_ZEROS = gzipSync(Buffer.alloc(2 ** 20));

const golden = (ending: string) =>
  readFile(new URL(`../../../packages/catalog/golden/sample.${ending}`, import.meta.url));
const downloadButton = (page: Page) => page.getByRole('button', { name: /^Download / });

test('restores a file of every format, told by its start or its name', async ({ page }) => {
  await page.goto('#/decompress');
  const original = await golden('txt');
  for (const format of GENERAL_FORMATS) {
    await dropFile(page, `from-${format}.txt.${format}`, await golden(format));
    const { name, bytes } = await downloadFrom(button(page, `Download from-${format}.txt`));
    expect([name, bytes]).toEqual([`from-${format}.txt`, original]);
  }
});

test('Compare offers FLAC for a WAV file, and Decompress restores it', async ({ page }) => {
  const wav = await golden('wav');
  await page.goto('#/compare');
  await dropFile(page, 'tone.wav', wav);
  const file = await downloadFrom(button(page, 'Download as flac'));
  await page.goto('#/decompress');
  await openFile(page, file.name, file.bytes);
  expect(await downloadFrom(button(page, 'Download tone.wav'))).toEqual({
    name: 'tone.wav',
    bytes: wav,
  });
});

for (const [view, instead, title] of [
  ['pipeline', 'Encode this instead', 'Message'],
  ['compare', 'Compare this instead', 'notes.tgz'],
]) {
  test(`a compressed file opened in ${view} is decompressed, unless one insists`, async ({
    page,
  }) => {
    await page.goto(`#/${view}`);
    await openFile(page, 'notes.tgz', GZIP);
    await expect(page.getByRole('group', { name: 'Contents' })).toHaveText(TEXT.toString());
    await page.reload();
    expect(await downloadFrom(downloadButton(page))).toEqual({ name: 'notes.tar', bytes: TEXT });
    await button(page, instead).click();
    await expect(page).toHaveURL(new RegExp(`#/${view}$`));
    await expect(card(page, title)).toContainText(`${GZIP.length} bytes`);
  });
}

test('raw data needs its format chosen', async ({ page }) => {
  await page.goto('#/decompress');
  await openFile(page, 'stream', deflateRawSync(TEXT));
  await expect(page.getByRole('alert')).toContainText('choose its format');
  await page.getByRole('combobox', { name: 'Format' }).selectOption('deflate');
  expect(await downloadFrom(downloadButton(page))).toEqual({ name: 'stream.out', bytes: TEXT });
  await expect(card(page, 'Result')).toContainText('has no checksum');
});

test('a damaged file gives its cause and no download', async ({ page }) => {
  await page.goto('#/decompress');
  await dropFile(page, 'padded.gz', Buffer.concat([GZIP, Buffer.from('more')]));
  await expect(card(page, 'Result')).toContainText(`ends at offset ${GZIP.length}`);
  await expect(card(page, 'Result')).toContainText('matches the file’s checksum');

  const wrongCrc = Buffer.from(GZIP);
  wrongCrc[GZIP.length - 8] ^= 1;
  for (const [name, content, cause] of [
    ['crc.gz', wrongCrc, /CRC/],
    ['cut.gz', GZIP.subarray(0, 20), /offset 20[^;]*$/],
    ['other.zip', Buffer.from('PK\x03\x04....'), /zip format.*unzip/],
    ['empty.gz', Buffer.alloc(0), /is empty/],
  ] as const) {
    await dropFile(page, name, content);
    await expect(card(page, name).getByRole('alert')).toHaveText(cause);
    await expect(downloadButton(page)).toHaveCount(0);
  }
});

test('shows progress up to the stated limit, and stops a bomb there', async ({ page }) => {
  await page.goto('#/decompress');
  await expect(page.getByText('its result up to 256 MiB')).toBeVisible();
  const shares = await page.evaluateHandle(() => {
    const seen = new Set<number | undefined>();
    const note = () => seen.add(document.querySelector('progress')?.value);
    new MutationObserver(note).observe(document.body, { subtree: true, attributes: true });
    return seen;
  });
  await dropFile(page, 'full.gz', MEBIBYTE_OF_ZEROS, 256);
  await expect(card(page, 'Result')).toContainText('268,435,456 bytes');
  expect(await shares.evaluate((seen) => [...seen].filter(Boolean).length)).toBeGreaterThan(1);

  await dropFile(page, 'bomb.gz', MEBIBYTE_OF_ZEROS, 20_000);
  await expect(page.getByRole('alert')).toContainText('would be over 256 MiB');
  await expect(downloadButton(page)).toHaveCount(0);
});

test('can be cancelled and started again', async ({ page }) => {
  const release = await holdWorkers(page);
  await page.goto('#/decompress');
  await dropFile(page, 'notes.gz', GZIP);
  await button(page, 'Cancel').click();
  await expect(page.getByText('Cancelled.')).toBeVisible();
  release();
  await button(page, 'Start again').click();
  await expect(card(page, 'Result')).toContainText(`${TEXT.length} bytes`);
});
