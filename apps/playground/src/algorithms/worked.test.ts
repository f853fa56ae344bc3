/** The format's worked example, and those of the textbooks, as the view prints them. */
import { expect, test } from 'vitest';
import { findAlgorithm } from './list.js';
import { tryTrace } from './trace.js';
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
  ['followbwt', '!aaannb$aa', {}, { [RESTORED]: 'bananaaa!$', L: '7 0 1 2 3 8 9 6 4 5' }],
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
  ['radix', 'HELLO WORLD', {}, { Code: '837339031 × 10^2' }],
  ['unradix', '837339031 × 10^2', { symbols: 'HELLO WORLD' }, { [RESTORED]: 'HELLO␣WORLD' }],
  ['unradix', '251 × 10^2', { symbols: 'A, B, B, D, D, D' }, { [RESTORED]: 'DABDDB' }],
  ['radix', '10, 2, 9, 10, 10, 9', {}, { Code: '251 × 10^2' }],
  ['arithmetic', 'a b', {}, { Probabilities: '␣=1/3, a=1/3, b=1/3' }],
  ['arithmetic', 'é ', { probabilities: '{é=.5, space=.5}' }, { Interval: '[0.25, 0.5)' }],
  ['huffman', '5, 5, 6, 3, 3, 3, 1, 6, 6', {}, { Length: '18 bits, 2.000 a symbol' }],
  ['huffman', '5, 5, 6, 3, 3, 3, 1, 6, 6', { read: 'Text' }, { Length: '59 bits, 2.360 a symbol' }],
  ['queues', RUNS, {}, { Codewords: '1=100, 3=11, 5=101, 6=0' }],
  ['weights', '{1, 4, 8, 16, 32}', {}, { Length: '108 bits, 1.770 a symbol' }],
  ['canonical', '1=1, 2=1', { message: '122' }, { Bits: '011' }],
  ['canonical', 'A=1, B=1', { message: 'A, B, B' }, { Bits: '011' }],
  ['entropy', 'x', { weights: 'A=0.8, B=0.02, C=0.18' }, { Entropy: '0.8157 bits a symbol' }],
  ['entropy', 'aaaabbcd', {}, { Entropy: '1.7500 bits a symbol', 'In all': '14.00 bits' }],
  ['unfgk', `${a} 0 ${b} 00 ${c} 101 100 ${d}`, {}, { [RESTORED]: 'abccd' }],
  ['unfgk', '0 00001 1 0 00100 00 00011 001 101 101', { literals: '5 bits, A = 00001', escape: '0' }, { [RESTORED]: 'AADCCDD' }],
  ['unvitter', `${a} 0 ${b} 10 ${c} 01`, {}, { [RESTORED]: 'abcc' }],
  ['zeros', '{3, 3, 4}', {}, { Symbols: '5 5 6' }],
  ['mtf', 'BAB', { alphabet: 'A,B' }, { Ranks: '1 1 1' }],
  ['mtf', '10, 2, 2', { alphabet: '{2, 10}' }, { Ranks: '1 1 0' }],
  ['unmtf', '[1, 1, 0]', { alphabet: '{2, 10}' }, { [RESTORED]: '10 2 2' }],
  ['lzw', 'ABAB', { alphabet: 'A,B' }, { Codes: '1 2 3' }],
  ['lzw', 'A,BB', { alphabet: 'A,B' }, { Codes: '1 2 3 3' }],
  ['lzw', '0110', { alphabet: '0, 1' }, { Codes: '1 2 2 1' }],
  ['lzw', 'èé', { alphabet: 'éè' }, { Codes: '1 3 1 2' }],
  ['unlzw', '{1, 2, 3}', { alphabet: 'A,B' }, { [RESTORED]: 'ABAB' }],
  ['unlzw', '99 97 102 195 169', BYTES, { [RESTORED]: 'caf‹c3›‹a9›', 'As UTF-8': 'café' }],
  ['lz77', '10, 10, 7', {}, { Triples: '(0,0,10) (1,1,7)' }],
  ['unlz77', '[(0,0,10), (1,1,7)]', {}, { [RESTORED]: '10 10 7' }],
  ['runs', '0000011100', { form: 'Bit runs' }, { Runs: '05 83 02' }],
  ['runs', '0', { form: 'Bit runs', read: 'Text' }, { Runs: '02 82 04' }],
  ['unruns', '05 83 02', { form: 'Bit runs' }, { 'Restored bits': '0000011100' }],
  ['base85', 'Hello world!', {}, { Base85: 'NM&qnZy<MXa%^NF' }],
  ['base85', '‹00›'.repeat(5), { variant: 'Ascii85' }, { Base85: 'z!!' }],
  ['unbase85', 'NM&qnZy<MXa%^NF', {}, { [RESTORED]: 'Hello␣world!' }],
  ['unbase85', '@:E_W~‹0a›>', { variant: 'Ascii85' }, { [RESTORED]: 'abcd' }],
  ['unbase85', '0000z', { variant: 'Z85' }, { [RESTORED]: '‹00›‹00›‹00›#' }],
])('%s of %s with %j', (id, text, settings, expected) => {
  expect(answer(id, text, settings)).toMatchObject(expected);
});

test.each([
  ['unhuffman', '0', { codewords: 'a=0, b=01' }, '"a" = 0 is a prefix of "b" = 01'],
  ['unhuffman', '1', { codewords: 'a=0, b=10' }, 'end within the codeword'],
  ['canonical', '1 1 1', {}, 'over-subscribed'],
  ['extended', '1 1 1', { block: '4' }, '81 blocks'],
  ['unbwt', 'abc', {}, 'needs the row'],
  ['unlz77', '(0,0,a) (1,1)', {}, 'write triple 2 as (0,0,a)'],
  ['zeros', '1 256', {}, 'from 0 to 255'],
  ['unbase85', 'a', {}, /only one digit,? at position 0$/],
  ['base85', 'a', { variant: 'Z85' }, 'change the text’s length'],
  ['unruns', '65a', {}, 'restores more than 64 bytes'],
  ['fgk', 'é', { literals: '7-bit ASCII' }, '“‹c3›” does not fit in 7 bits'],
  ['unfgk', '00000', { literals: '5 bits, A = 00001' }, 'no letter from A to Z'],
  ['unarithmetic', '0', { probabilities: 'a=.5, b=.5', end: 'b' }, 'does not reach the end symbol'],
])('%s refuses %s with %j', (id, text, settings, cause) => {
  const algorithm = findAlgorithm(id);
  expect(tryTrace(algorithm, text, allSettings(algorithm, settings)).message).toMatch(cause);
});
