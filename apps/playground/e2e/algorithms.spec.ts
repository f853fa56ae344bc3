import { button, card, expect, link, test, textbox } from './fixtures.js';

const TEXT = 'Text, up to 64 bytes';

/** Worked by hand, or the usual examples of textbooks. */
const CASES: { name: string; text: string; fill?: object; choose?: object; result: string }[] = [
  { name: 'DC3 suffix array', text: 'mississippi', result: '10 7 4 1 0 9 8 6 3 5 2' },
  { name: 'Burrows–Wheeler', text: 'abaaba$', result: 'abba$aa' },
  { name: 'Inverse BWT', text: 'x', fill: { 'Or a last column': 'annb$aa' }, result: 'banana$' },
  {
    name: 'Move-to-front',
    text: 'bananaaa',
    choose: { 'Starting alphabet': 'a to z' },
    result: '1 1 13 1 1 1 0 0',
  },
  { name: 'Static Huffman', text: 'HELLO', result: '10 bits' },
  {
    name: 'Adaptive: FGK',
    text: 'AADCCDD',
    choose: { 'New letters as': '5 bits, A = 00001', 'First escape code': '0' },
    result: '0 00001 1 0 00100 00 00011 001 101 101',
  },
  { name: 'Adaptive: Vitter', text: 'abcc', result: '01100001 0 01100010 10 01100011 01' },
  {
    name: 'LZ77',
    text: 'bcabccabc',
    fill: { 'Window size': '4' },
    result: '(0,0,b) (0,0,c) (0,0,a) (3,2,c) (4,3,end)',
  },
  { name: 'LZ78', text: 'aaaaaaa', result: '(0,a) (1,a) (2,a) (1,end)' },
  {
    name: 'LZW',
    text: 'BABAABAAA',
    choose: { 'Starting alphabet': 'All 256 bytes' },
    result: '66 65 256 257 65 260',
  },
  {
    name: 'LZW decoding',
    text: 'x',
    fill: { 'Or your own': 'ABC', 'Or codes to decode': '1 2 4 5 2 3 4 6 1' },
    result: 'ABABBABCABABBA',
  },
  {
    name: 'Arithmetic coding',
    text: 'CAEE$',
    fill: { Probabilities: 'A=.2, B=.1, C=.2, D=.05, E=.3, F=.05, $=.1' },
    result: '[0.33184, 0.3322)',
  },
  { name: 'PPM', text: 'bcabccabcb', choose: { Exclusion: 'Off' }, result: ' 1/20' },
];

test.beforeEach(({ page }) => page.goto('#/algorithms'));

test('every algorithm gives its worked answer, and steps forward and back', async ({ page }) => {
  const list = page.getByRole('navigation', { name: 'Algorithms' });
  await expect(list.getByRole('link')).toHaveText(CASES.map(({ name }) => name));
  const says = card(page, 'Steps').getByRole('status');

  for (const { name, text, fill = {}, choose = {}, result } of CASES) {
    await test.step(name, async () => {
      await link(page, name).press('Enter');
      await expect(card(page, name)).toBeVisible();
      await textbox(page, TEXT).fill(text);
      for (const [label, value] of Object.entries(fill)) await textbox(page, label).fill(value);
      for (const [label, value] of Object.entries(choose))
        await page.getByLabel(label).selectOption(value);
      await expect(page.locator('.results')).toContainText(result);

      const first = await says.innerText();
      await button(page, 'Next').press('Enter');
      await expect(says).not.toHaveText(first);
      await button(page, 'Back').press('Enter');
      await expect(says).toHaveText(first);
      await page.keyboard.press('End');
      await expect(button(page, 'Next')).toBeDisabled();
    });
  }
  await expect(says).toContainText('2/4 × 2/5 × 3/12 = 1/20');
});

test('DC3 goes down its recursion', async ({ page }) => {
  await page.getByRole('slider').fill('5');
  await expect(card(page, 'Steps').getByRole('status')).toContainText('a name repeats');
  await button(page, 'Next').click();
  await expect(page.locator('.levels [aria-current=true]')).toHaveText('Level 1 · length 8');
});

test('bad input shows its cause, and what was typed stays', async ({ page }) => {
  await link(page, 'Arithmetic coding').click();
  await textbox(page, TEXT).fill('AB');
  await textbox(page, 'Probabilities').fill('A=0.5, B=0.25');
  await expect(page.getByRole('alert')).toContainText('must sum to 1, not 3/4');
  await link(page, 'Debugger').click();
  await link(page, 'Algorithms').click();
  await expect(textbox(page, 'Probabilities')).toHaveValue('A=0.5, B=0.25');
  await textbox(page, TEXT).fill('A'.repeat(65));
  await expect(page.getByRole('alert')).toContainText('has 65 bytes');
});
