import type { Page } from '@playwright/test';
import { button, card, expect, link, test, textbox, violations } from './fixtures.js';

const TEXT = 'Text, up to 64 bytes';
const PANGRAM = 'The quick brown fox jumps over the lazy dog.';

/** Each algorithm, one of its examples, and that example's worked answer. */
const EXAMPLES = [
  ['DC3 suffix array', 'bananaaa!$', '9 8 7 6 5 3 1 0 4 2'],
  ['Burrows–Wheeler', 'bananaaa!$', '!aaannb$aa'],
  ['Inverse BWT', '!aaannb$aa', 'bananaaa!$'],
  ['Inverse BWT by indices', '!aaannb$aa', '7 0 1 2 3 8 9 6 4 5'],
  ['Inverse BWT by sorting', '!aaannb$aa', 'bananaaa!$'],
  ['Move-to-front', 'bananaaa!$', '3 3 4 1 1 1 0 0 4 4'],
  ['Move-to-front decoding', 'From the commands', 'ooo$iii'],
  ['Run-length coding', 'Symbol first', 'w3a3d1x8y1w3'],
  ['Run-length decoding', '3A2B4C', 'AAABBCCCC'],
  ['Zero runs', 'The ranks of bananaaa!$', '5 5 6 3 3 3 1 6 6'],
  ['Zero-run decoding', 'The runs of bananaaa!$', '3 3 4 1 1 1 0 0 4 4'],
  ['Static Huffman', 'The runs of bananaaa!$', '101101011111110000'],
  ['Huffman from a table', 'A bare list', '108 bits'],
  ['Two-queue Huffman', 'Five letters', 'a=3, b=1, c=3, d=3, e=3'],
  ['Canonical codes', 'A .dopqlz header', '111111010101011000'],
  ['Huffman decoding', 'Tree codes', '5 5 6 3 3 3 1 6 6'],
  ['Shannon–Fano', 'HELLO', '10 bits'],
  ['Extended Huffman', 'Pairs', '0.8614'],
  ['Adaptive: FGK', 'AADCCDD, in 5 bits', '0 00001 1 0 00100 00 00011 001 101 101'],
  ['FGK decoding', 'In 5 bits', 'AADCCDD'],
  ['Adaptive: Vitter', 'abcc', '01100001 0 01100010 10 01100011 01'],
  ['Vitter decoding', 'Four letters', 'abcc'],
  ['LZ77', 'bcabccabc, window 4', '(0,0,b) (0,0,c) (0,0,a) (3,2,c) (4,3,end)'],
  ['LZ77 decoding', 'A match that overlaps', 'ababababac'],
  ['LZ78', 'aaaaaaa', '(0,a) (1,a) (2,a) (1,end)'],
  ['LZ78 decoding', 'The text form', 'aaaaaaa'],
  ['LZW', 'BABAABAAA, from bytes', '66 65 256 257 65 260'],
  ['LZW decoding', 'From A, B and C', 'ABABBABCABABBA'],
  ['Entropy', 'Probabilities', '0.8157'],
  ['Arithmetic coding', 'CAEE$', '[0.33184, 0.3322)'],
  ['Arithmetic decoding', 'Up to a $', 'CAEE$'],
  ['Change of radix', 'DABDDB', '251 × 10^2'],
  ['Radix decoding', '251 × 10^2', 'DABDDB'],
  ['PPM', 'bcabccabcb, no exclusion', ' 1/20'],
  ['Base85', 'Hello world!', 'NM&qnZy<MXa%^NF'],
  ['Base85 decoding', 'RFC 1924', 'Hello␣world!'],
];

const says = (page: Page) => card(page, 'Steps').getByRole('status');
const results = (page: Page) => page.locator('.results');
const hide = (page: Page) => page.getByLabel('Hide the answer until the end');
const slider = (page: Page) => card(page, 'Steps').getByRole('slider');
const currentLine = (page: Page) => card(page, 'Pseudocode').locator('[aria-current=step]');
const reading = (page: Page) => page.locator('.reading p');

async function open(page: Page, name: string) {
  await link(page, name).press('Enter');
  await expect(card(page, name)).toBeVisible();
}

test.beforeEach(({ page }) => page.goto('#/algorithms'));

test('every algorithm gives its worked answer, and steps forward and back', async ({ page }) => {
  const list = page.getByRole('navigation', { name: 'Algorithms' });
  await expect(list.getByRole('link')).toHaveText(EXAMPLES.map(([name]) => name));

  for (const [name, example, result] of EXAMPLES) {
    await test.step(name, async () => {
      await open(page, name);
      await button(page, example).press('Enter');
      await expect(results(page)).toContainText(result);
      await expect(currentLine(page)).toHaveCount(1);
      await expect(reading(page).first()).toContainText('Read as');

      const first = await card(page, 'Steps').innerText();
      await button(page, 'Next').press('Enter');
      await expect(slider(page)).toHaveValue('2');
      await button(page, 'Back').press('Enter');
      await expect(card(page, 'Steps')).toHaveText(first, { useInnerText: true });
      await page.keyboard.press('End');
      await expect(button(page, 'Next')).toBeDisabled();
    });
  }
});

test('each kind of drawing passes axe', async ({ page }) => {
  await hide(page).check();
  for (const name of ['Shannon–Fano', 'Canonical codes', 'Arithmetic decoding', 'Base85']) {
    await open(page, name);
    await button(page, 'Next').click();
    expect(await violations(page), name).toEqual([]);
  }
});

test('what one algorithm prints can be pasted into the next', async ({ page }) => {
  await open(page, 'Burrows–Wheeler');
  await textbox(page, TEXT).fill('café au lait!$');
  await expect(results(page)).toContainText('␣');
  const column = await results(page).getByRole('definition').first().innerText();
  await open(page, 'Inverse BWT');
  await textbox(page, 'Last column').fill(column);
  await expect(results(page)).toContainText('caf‹c3›‹a9›␣au␣lait!$');
});

test('an answer leads on through the stages of the format', async ({ page }) => {
  await open(page, 'Burrows–Wheeler');
  await textbox(page, TEXT).fill('ioioio$');
  await link(page, 'Go on to Move-to-front').click();
  await textbox(page, 'Or your own').fill('$dilopqr');
  await link(page, 'Go on to Zero runs').click();
  await link(page, 'Go on to Static Huffman').click();
  await link(page, 'Go on to Canonical codes').click();
  await link(page, 'Go on to Huffman decoding').click();
  await expect(results(page)).toHaveText('Restored text6 1 3 5 1');
});

test('a chosen alphabet replaces a typed one', async ({ page }) => {
  await open(page, 'LZW decoding');
  await textbox(page, 'Codes').fill('66 65 256');
  await page.getByLabel('Starting alphabet').selectOption('All 256 bytes');
  await expect(results(page)).toContainText('BABA');
});

test('a space sorts as a space, and not as its glyph', async ({ page }) => {
  await open(page, 'Change of radix');
  await textbox(page, TEXT).fill('HELLO WORLD');
  await expect(results(page)).toContainText('837339031 × 10^2');
  await link(page, 'Go on to Radix decoding').click();
  await expect(results(page)).toContainText('HELLO␣WORLD');
});

test('a list is read as one, unless the visitor says otherwise', async ({ page }) => {
  await open(page, 'Static Huffman');
  await expect(page.getByLabel('Read the input as')).toHaveCount(0);
  await textbox(page, TEXT).fill('5, 5, 6, 3, 3, 3, 1, 6, 6');
  await expect(reading(page)).toHaveText('Read as a list of 9 numbers.');
  await expect(results(page)).toContainText('18 bits');
  expect(await violations(page)).toEqual([]);
  await page.getByLabel('Read the input as').selectOption('Text');
  await expect(reading(page)).toHaveText('Read as text, 25 bytes.');
  await expect(results(page)).toContainText('59 bits');

  await open(page, 'Zero runs');
  await page.getByLabel('Values, such as').fill('{3, 3, 4}');
  await expect(results(page)).toHaveText('Symbols5 5 6');

  await open(page, 'LZW');
  await textbox(page, TEXT).fill('ABAB');
  await textbox(page, 'Or your own').fill('A,B');
  await expect(reading(page).last()).toHaveText('Read as 2 symbols: A B.');
  await expect(page.getByLabel('Starting alphabet').locator(':checked')).toHaveText('Your own');
  await expect(results(page)).toHaveText('Codes1 2 3');
  await page.getByLabel('Read the alphabet as').selectOption('Text');
  await expect(results(page)).toHaveText('Codes1 3 4');
});

test('bit runs take bits, and give them back', async ({ page }) => {
  await open(page, 'Run-length coding');
  await page.getByLabel('Form', { exact: true }).selectOption('Bit runs');
  await textbox(page, TEXT).fill('0000011100');
  await expect(results(page)).toHaveText('Runs05 83 02');
  await link(page, 'Go on to Run-length decoding').click();
  await expect(results(page)).toHaveText('Restored bits0000011100');
});

test('typing a text clears the table that stood in its place', async ({ page }) => {
  await open(page, 'Shannon–Fano');
  await button(page, 'Where Huffman is shorter').click();
  await expect(reading(page).first()).toContainText('the table of weights takes its place');
  await textbox(page, TEXT).fill('HELLO');
  await expect(page.getByLabel('Or a table of weights')).toHaveValue('');
  await expect(results(page)).toContainText('10 bits');
});

test('restored UTF-8 is also shown as its characters', async ({ page }) => {
  await open(page, 'LZW');
  await textbox(page, TEXT).fill('café');
  await link(page, 'Go on to LZW decoding').click();
  await expect(results(page).getByRole('definition')).toHaveText(['caf‹c3›‹a9›', 'café']);
});

test('the current line of the pseudocode follows the steps', async ({ page }) => {
  await open(page, 'Inverse BWT by indices');
  await expect(currentLine(page)).toContainText('number the letters');
  await slider(page).fill('4');
  await expect(says(page)).toContainText('L[7] is 6');
  await expect(currentLine(page)).toContainText('row = L[row]');
});

test('a link from before lists were read keeps its text and its answer', async ({ page }) => {
  const work = { text: '1 1', pages: { lz78: { settings: {}, step: 1 } }, hidden: false };
  await page.goto(`#/algorithms/lz78?${btoa(JSON.stringify(work)).replace(/=+$/, '')}`);
  await expect(textbox(page, TEXT)).toHaveValue('1 1');
  await expect(slider(page)).toHaveValue('2');
  await expect(results(page)).toContainText('(0,1) (0,␣) (1,end)');
});

test('DC3 goes down its recursion', async ({ page }) => {
  await button(page, 'yabbadabbado').click();
  await slider(page).fill('5');
  await expect(says(page)).toContainText('a name repeats');
  await button(page, 'Next').click();
  await expect(page.locator('.levels [aria-current=true]')).toHaveText('Level 1 · length 8');
});

test('it plays, pauses, and shows a hidden answer only at the end', async ({ page }) => {
  await page.clock.install();
  await open(page, 'Change of radix');
  await hide(page).check();
  await expect(card(page, 'Steps')).not.toContainText('251');
  await button(page, 'Play').click();
  await expect(slider(page)).not.toHaveValue('1');
  await button(page, 'Pause').click();
  await expect(button(page, 'Play')).toBeVisible();
  const paused = await slider(page).inputValue();
  await page.clock.runFor(10_000);
  await expect(slider(page)).toHaveValue(paused);
  await button(page, 'Play').click();
  await expect(results(page)).toContainText('251 × 10^2');
  await expect(button(page, 'Play')).toBeVisible();
});

test('work outlasts a reload, and a link carries one exercise', async ({ page, context }) => {
  await open(page, 'Run-length decoding');
  await textbox(page, 'Runs').fill('private');
  await open(page, 'LZ77');
  await textbox(page, TEXT).fill('né né né');
  await textbox(page, 'Window size').fill('4');
  await hide(page).check();
  await slider(page).fill('3');

  async function expectExercise(tab: Page) {
    await expect(textbox(tab, TEXT)).toHaveValue('né né né');
    await expect(textbox(tab, 'Window size')).toHaveValue('4');
    await expect(slider(tab)).toHaveValue('3');
    await expect(results(tab)).toHaveText('Hidden until the last step.');
  }
  await page.reload();
  await expectExercise(page);
  await page.goBack();
  await expect(textbox(page, 'Runs')).toHaveValue('private');
  await page.goForward();
  await expectExercise(page);

  await button(page, 'Share a link to this step').click();
  await expect(page.getByText('Copied')).toBeVisible();
  const address = await page.evaluate(() => navigator.clipboard.readText());
  const student = await context.newPage();
  await student.goto(address);
  await expectExercise(student);
  await open(student, 'Run-length decoding');
  await expect(textbox(student, 'Runs')).toHaveValue('3A2B4C');
});

test('on a phone, what a step changes is on the first screen', async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await page.reload();
  const menu = page.getByRole('combobox', { name: 'Algorithm', exact: true });
  for (const [label] of EXAMPLES) {
    await menu.selectOption({ label });
    await expect(card(page, label)).toBeVisible();
    for (let step = 0; step < 4; step++) await button(page, 'Next').press('Enter');
    expect(await page.evaluate(() => scrollY), label).toBe(0);
    await expect(says(page), label).toBeInViewport({ ratio: 1 });
    const changed = page.locator('.stepper :is(.made, .now, .source, tbody tr)').first();
    await expect(changed, label).toBeInViewport();
    if (label.startsWith('Arithmetic')) {
      await expect(page.locator('.intervals')).toBeInViewport({ ratio: 1 });
    }
  }
});

test('a pangram’s trees fit a laptop', async ({ page }) => {
  await page.setViewportSize({ width: 1360, height: 900 });
  await textbox(page, TEXT).fill(PANGRAM);
  for (const name of ['Static Huffman', 'Shannon–Fano', 'Adaptive: FGK', 'Adaptive: Vitter']) {
    await open(page, name);
    await button(page, 'Last step').click();
    await expect(button(page, 'Next')).toBeDisabled();
    const clipped = await page
      .locator('.scroller:has(.tree)')
      .evaluateAll((boxes) => boxes.map((box) => box.scrollWidth - box.clientWidth));
    expect(Math.max(...clipped), name).toBe(0);
  }
});

test('bad input shows its cause, and what was typed stays', async ({ page }) => {
  await open(page, 'Base85 decoding');
  await textbox(page, 'Base85 text').fill('a');
  await expect(page.getByRole('alert')).toContainText(/only one digit,? at position 0\.$/);
  await open(page, 'LZ77 decoding');
  await page.getByLabel('Triples of').fill('(0,0,a) (1,99999,b)');
  await expect(page.getByRole('alert')).toContainText('restores more than 64 bytes');
  await open(page, 'Arithmetic coding');
  await textbox(page, TEXT).fill('AB');
  await textbox(page, 'Probabilities').fill('A=0.5, B=0.25');
  await expect(page.getByRole('alert')).toContainText('must sum to 1, not 3/4');
  await link(page, 'Debugger').click();
  await link(page, 'Algorithms').click();
  await expect(textbox(page, 'Probabilities')).toHaveValue('A=0.5, B=0.25');
  await textbox(page, TEXT).fill('A'.repeat(65));
  await expect(page.getByRole('alert')).toContainText('has 65 bytes');
});
