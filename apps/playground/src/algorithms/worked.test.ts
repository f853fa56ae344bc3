/** The format's worked example, and those of the textbooks, as the view prints them. */
import { expect, test } from 'vitest';
import { findAlgorithm } from './list.js';
import { allSettings } from './work.js';

function answer(id, text, settings) {
  const algorithm = findAlgorithm(id);
  return algorithm.trace(text, allSettings(algorithm, settings)).results;
}

const RESTORED = 'Restored text';
const RANKS = '3 3 4 1 1 1 0 0 4 4';
const RUNS = '5 5 6 3 3 3 1 6 6';
const SEVEN = { probabilities: 'A=.2, B=.1, C=.2, D=.05, E=.3, F=.05, $=.1' };
const BYTES = { preset: 'All 256 bytes' };
const [a, b, c, d] = ['01100001', '01100010', '01100011', '01100100'];

// prettier-ignore
test.each([
  ['dc3', 'bananaaa!$', {}, { 'Suffix array': '9 8 7 6 5 3 1 0 4 2', 'Sorted samples': '10 8 7 5 1 4 2', 'Sorted non-samples': '9 6 3 0' }],
  ['bwt', 'bananaaa!$', {}, { 'Last column': '!aaannb$aa', Row: '7' }],
  ['bwt', 'ioioio$', {}, { 'Last column': 'ooo$iii', Row: '3' }],
  ['bwt', 'a ‹24›$', {}, { 'Last column': '‹24›a␣$' }],
  ['unbwt', '!aaannb$aa', {}, { [RESTORED]: 'bananaaa!$' }],
  ['sortbwt', '!aaannb$aa', {}, { [RESTORED]: 'bananaaa!$' }],
  ['mtf', 'bananaaa!$', {}, { Ranks: RANKS }],
  ['mtf', 'ooo$iii', { alphabet: '$dilopqr' }, { Ranks: '4 0 0 1 3 0 0' }],
  ['unmtf', RANKS, { alphabet: '$!abn' }, { [RESTORED]: 'bananaaa!$' }],
  ['zeros', RANKS, {}, { Symbols: RUNS }],
  ['zeros', '4 0 0 1 3 0 0', {}, { Symbols: '6 1 3 5 1' }],
  ['unzeros', RUNS, {}, { Values: RANKS }],
  ['runs', 'AAABBCCCC', {}, { Runs: '3A2B4C' }],
  ['runs', 'wwwaaadxxxxxxxxywww', { form: 'Symbol, then count' }, { Runs: 'w3a3d1x8y1w3' }],
  ['runs', '‹00›‹0f›', { form: 'Bit runs' }, { Runs: '0c 84' }],
  ['runs', 'rgbrgb', { form: 'RGB pixel runs' }, { Runs: '02 72 67 62' }],
  ['unruns', 'w3a3d1x8y1w3', { form: 'Symbol, then count' }, { [RESTORED]: 'wwwaaadxxxxxxxxywww' }],
  ['unruns', '0c 84', { form: 'Bit runs' }, { [RESTORED]: '‹00›‹0f›' }],
  ['unruns', '80 00 41', { form: 'PackBits' }, { [RESTORED]: 'A' }],
  ['unruns', '80 00 41', { form: 'PDF RunLength' }, { [RESTORED]: '(empty)' }],
  ['huffman', RUNS, {}, { Codewords: '1=100, 3=11, 5=101, 6=0', Bits: '101101011111110000', 'Canonical bits': '111111010101011000' }],
  ['weights', 'b=9, c=4, a=4, e=3, d=2', {}, { 'Code lengths': 'a=3, b=1, c=3, d=3, e=3' }],
  ['weights', '1 4 8 16 32', {}, { 'Code lengths': '0=4, 1=4, 2=3, 3=2, 4=1', Length: '108 bits, 1.770 a symbol' }],
  ['weights', 'a=.1, b=.2, c=.3, d=2/5', {}, { Codewords: 'a=100, b=101, c=11, d=0', Length: '1.900 bits a symbol' }],
  ['canonical', '0 3 0 2 0 3 1 0 0 0', { message: RUNS }, { Codewords: '6=0, 3=10, 1=110, 5=111', Bits: '111111010101011000' }],
  ['unhuffman', '101101011111110000', { codewords: '6=0, 3=11, 1=100, 5=101' }, { [RESTORED]: RUNS }],
  ['fano', 'HELLO', {}, { Length: '10 bits, 2.000 a symbol' }],
  ['fano', 'x', { weights: 'A=15, B=7, C=6, D=6, E=5' }, { Codewords: 'A=00, B=01, C=10, D=110, E=111' }],
  ['extended', 'A=0.8, B=0.02, C=0.18', {}, { 'Bits a symbol': '0.8614', Entropy: '0.8157' }],
  ['fgk', 'abccd', {}, { Bits: `${a} 0 ${b} 00 ${c} 101 100 ${d}` }],
  ['fgk', 'AADCCDD', { literals: '5 bits, A = 00001', escape: '0' }, { Bits: '0 00001 1 0 00100 00 00011 001 101 101' }],
  ['vitter', 'abcc', {}, { Bits: `${a} 0 ${b} 10 ${c} 01` }],
  ['lz77', 'bcabccabc', { window: '4' }, { Triples: '(0,0,b) (0,0,c) (0,0,a) (3,2,c) (4,3,end)' }],
  ['unlz77', '(0,0,b) (0,0,c) (0,0,a) (3,2,c) (4,3,end)', {}, { [RESTORED]: 'bcabccabc' }],
  ['lz78', 'aaaaaaa', {}, { 'As text': '0 a1 a2 a1\\n', Packed: `${a} 1 ${a} 10 ${a} 01` }],
  ['unlz78', '0 a1 a2 a1\\n', {}, { [RESTORED]: 'aaaaaaa' }],
  ['unlz78', `${a} 1 ${a} 10 ${a} 01`, {}, { [RESTORED]: 'aaaaaaa' }],
  ['lzw', 'ABABBABCABABBA', {}, { Codes: '1 2 4 5 2 3 4 6 1' }],
  ['lzw', 'BABAABAAA', BYTES, { Codes: '66 65 256 257 65 260' }],
  ['unlzw', '1 2 4 5 2 3 4 6 1', { alphabet: 'ABC' }, { [RESTORED]: 'ABABBABCABABBA' }],
  ['unlzw', '66 65 256 257 65 260', BYTES, { [RESTORED]: 'BABAABAAA' }],
  ['arithmetic', 'CAEE$', SEVEN, { Interval: '[0.33184, 0.3322)', Codeword: '01010101' }],
  ['arithmetic', 'CAEE$', { ...SEVEN, radix: 'Decimal' }, { Codeword: '0.332' }],
  ['unarithmetic', '00011011010', { probabilities: 'a=.1, b=.2, c=.7', length: '4' }, { [RESTORED]: 'baca' }],
  ['unarithmetic', '0.332', { ...SEVEN, radix: 'Decimal', end: '$' }, { [RESTORED]: 'CAEE$' }],
  ['radix', 'DABDDB', {}, { Interval: '[25002, 25110)', Code: '251 × 10^2' }],
  ['radix', 'ABRACADABRA', {}, { Code: '7954170 × 10^4' }],
  ['unradix', '251 × 10^2', { symbols: 'ABBDDD' }, { [RESTORED]: 'DABDDB' }],
  ['ppm', 'bcabccabcb', { exclusion: 'Off' }, { Probabilities: expect.stringMatching(/ 1\/20$/) }],
  ['ppm', 'b', { preset: 'a to z' }, { Probabilities: '1/26' }],
  ['base85', 'Hello world!', {}, { Base85: 'NM&qnZy<MXa%^NF' }],
  ['base85', '‹00›'.repeat(5), { variant: 'Ascii85' }, { Base85: 'z!!' }],
  ['unbase85', 'NM&qnZy<MXa%^NF', {}, { [RESTORED]: 'Hello␣world!' }],
  ['unbase85', '@:E_W~‹0a›>', { variant: 'Ascii85' }, { [RESTORED]: 'abcd' }],
  ['unbase85', '0000z', { variant: 'Z85' }, { [RESTORED]: '‹00›‹00›‹00›#' }],
])('%s of %s with %j', (id, text, settings, expected) => {
  expect(answer(id, text, settings)).toMatchObject(expected);
});

test.each([
  ['unhuffman', '0', { codewords: 'a=0, b=01' }, '"a" = 0 begins "b" = 01'],
  ['unhuffman', '1', { codewords: 'a=0, b=10' }, 'end within the codeword'],
  ['canonical', '1 1 1', {}, 'over-subscribed'],
  ['extended', '1 1 1', { block: '4' }, '81 blocks'],
  ['unbwt', 'abc', {}, 'needs the row'],
  ['unlz77', '(0,0,a) (1,1)', {}, 'write triple 2 as (0,0,a)'],
  ['zeros', '1 256', {}, 'from 0 to 255'],
])('%s refuses %s with %j', (id, text, settings, cause) => {
  expect(() => answer(id, text, settings)).toThrow(cause);
});
