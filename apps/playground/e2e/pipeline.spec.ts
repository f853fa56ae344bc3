import { decode, encode, pack } from '@dopql/container';
import {
  button,
  card,
  downloadFrom,
  dropFile,
  expect,
  holdWorkers,
  link,
  openFile,
  sharedLink,
  test,
  textbox,
} from './fixtures.js';

/** The worked example of docs/format.md: the program `ioioio`. */
const WORKED = 'DIROPQLZ00000000021^@s6000000{{U40{{a800000000000Gog';

test('opens under a strict policy with an example, and makes a round trip', async ({ page }) => {
  await page.goto('.');
  await expect(page.locator('meta[http-equiv=Content-Security-Policy]')).toHaveAttribute(
    'content',
    /^default-src 'none'; script-src 'self' 'wasm-unsafe-eval';(?!.*unsafe)/,
  );
  await expect(page.getByText('obfuscation, not encryption')).toBeVisible();
  await expect(textbox(page, '.dopqlz')).toHaveValue(/^DIROPQLZ/);

  const message = 'Mabuhay, 世界 🌏\nsecond line';
  await textbox(page, 'Message').fill(message);
  await expect(textbox(page, '.dopqlz')).toHaveValue(encode(message));
  await button(page, 'Copy the .dopqlz').click();
  await expect(button(page, 'Copy the .dopqlz')).toHaveText('Copied');
  await button(page, 'Clear').click();
  await expect(textbox(page, 'Message')).toHaveValue('');
  await textbox(page, '.dopqlz').press('ControlOrMeta+v');
  await expect(textbox(page, 'Message')).toHaveValue(message);
});

test('shows each stage of the worked example', async ({ page }) => {
  await page.goto('.');
  await textbox(page, 'Message').fill(`Read this:\n${WORKED.slice(0, 20)}\n${WORKED.slice(20)}`);
  await button(page, 'Decode this instead').click();
  const cells = (name: string) => card(page, name).locator('.cells span');
  await expect(cells('Move-to-front')).toHaveText([...'4001300']);
  await expect(cells('Zero runs')).toHaveText([...'61351']);
  await expect(card(page, 'Sorted rotations').locator('tr.now td')).toHaveText([
    '3',
    'ioioio',
    '$',
  ]);
  await expect(card(page, 'Huffman code').locator('.leaf')).toHaveText([
    '10',
    '610',
    '3110',
    '5111',
  ]);
  await expect(card(page, 'Header')).toContainText('Padding bits: 6');
  await expect(card(page, 'Final text').locator('.listing')).toHaveText(WORKED);
  await expect(card(page, 'Message')).toContainText('Control bytes, in hex: ‹01›‹02›‹03›');

  await link(page, 'Open in the Debugger').click();
  await expect(textbox(page, 'Program')).toHaveText('ioioio');
});

test('a shared link carries the message, and markup in it stays text', async ({
  page,
  context,
}) => {
  const message = '<img src="x" onerror="document.title=1"><b id="bold">100% & more</b>';
  await page.goto('.');
  await textbox(page, 'Message').fill(message);
  const address = await sharedLink(page);
  expect(new URL(address).search).toBe('');

  const reader = await context.newPage();
  await reader.goto(address);
  await expect(textbox(reader, 'Message')).toHaveValue(message);
  await link(reader, 'Open in the Debugger').click();
  await button(reader, 'Run').click();
  await expect(reader.getByRole('group', { name: 'Output' })).toHaveText(message);
  await expect(reader.locator('#bold, main img')).toHaveCount(0);
});

test('a damaged message shows its cause and place, and stays across views', async ({ page }) => {
  const damaged = `${WORKED.slice(0, 30)}"${WORKED.slice(31)}`;
  await page.goto('.');
  await textbox(page, '.dopqlz').fill(damaged);
  const alert = card(page, '.dopqlz').getByRole('alert');
  await expect(alert).toContainText(/not a Base85 digit.*column 31/);
  await expect(alert.locator('mark')).toHaveText('"');
  await expect(textbox(page, 'Message')).toHaveValue('');

  await link(page, 'Algorithms').click();
  await link(page, 'Pipeline').click();
  await expect(textbox(page, '.dopqlz')).toHaveValue(damaged);
  await textbox(page, '.dopqlz').fill(pack('ipq'));
  await expect(alert).toContainText('does not end');
});

test('opens, drops and downloads files', async ({ page }) => {
  await page.goto('.');
  const binary = Buffer.from([0, 0xff, 0xfe, 13, 10, 200]);
  await openFile(page, 'data.bin', binary);
  await expect(page.getByText('Not UTF-8')).toBeVisible();
  const packed = await downloadFrom(button(page, 'Download the .dopqlz'));
  expect(packed.name).toBe('message.dopqlz');
  expect(Buffer.from(decode(packed.bytes))).toEqual(binary);

  await dropFile(page, 'note.txt', Buffer.from(`\ufeff${encode('from UTF-16')}\r\n`, 'utf16le'));
  await expect(textbox(page, 'Message')).toHaveValue('from UTF-16');
  const message = await downloadFrom(button(page, 'Download the message'));
  expect(message.bytes.toString()).toBe('from UTF-16');

  await dropFile(page, 'tiny.dopql', Buffer.from('io io io  A COMMENT'));
  await expect(textbox(page, '.dopqlz')).toHaveValue(WORKED);
});

test('a file that only mentions the magic can be encoded, byte for byte', async ({ page }) => {
  await page.goto('.');
  const notes = Buffer.from(`Caf\xe9: it starts with ${WORKED.slice(0, 30)}\r\n`, 'latin1');
  await openFile(page, 'notes.txt', notes);
  await expect(card(page, '.dopqlz').getByRole('alert')).toBeVisible();
  await page.reload();
  await button(page, 'Encode this instead').click();
  await expect(page.getByRole('group', { name: 'Message' })).toContainText('Caf‹e9›: it');
  const packed = await downloadFrom(button(page, 'Download the .dopqlz'));
  expect(Buffer.from(decode(packed.bytes))).toEqual(notes);

  await textbox(page, '.dopqlz').fill('DIROPQLZ is the magic');
  await button(page, 'Encode this instead').click();
  await expect(textbox(page, '.dopqlz')).toHaveValue(encode('DIROPQLZ is the magic'));
});

test('a long conversion shows how far it has come', async ({ page }) => {
  await page.goto('./');
  const shares = await page.evaluateHandle(() => {
    const seen = new Set<number>();
    const note = () => seen.add(document.querySelector('progress')?.value ?? 0);
    new MutationObserver(note).observe(document.body, { subtree: true, attributes: true });
    return seen;
  });
  await dropFile(page, 'large.txt', Buffer.from(String(3n ** 9000n)), 1000);
  await expect
    .poll(() => shares.evaluate((seen) => [...seen].filter((share) => share > 0).length))
    .toBeGreaterThan(1);
});

test('a 5 MB file shows a window, can be cancelled, and gives way to newer input', async ({
  page,
}) => {
  const release = await holdWorkers(page);
  await page.goto('.');
  await dropFile(page, 'large.txt', Buffer.from('0123456789'.repeat(500)), 1000);
  await expect(card(page, 'Message')).toContainText('of 1,221');
  await button(page, 'Cancel').click();
  await expect(page.getByText('Cancelled.')).toBeVisible();

  await button(page, 'Start again').click();
  release();
  await button(page, 'Clear').click();
  await textbox(page, 'Message').fill('newer');
  await expect(textbox(page, '.dopqlz')).toHaveValue(encode('newer'));
});
