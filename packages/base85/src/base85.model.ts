/** Base85 in the plainest terms, for the tests to compare with. */
import { ascii85, decode, decodeStream, encode, encodeStream, z85 } from './index.js';

const range = (first, last) =>
  String.fromCharCode(
    ...Array.from(
      { length: last.charCodeAt(0) - first.charCodeAt(0) + 1 },
      (_, i) => first.charCodeAt(0) + i,
    ),
  );

export const variants = [
  {
    name: 'RFC 1924',
    codec: { encode, decode, encodeStream, decodeStream },
    alphabet: range('0', '9') + range('A', 'Z') + range('a', 'z') + '!#$%&()*+-;<=>?@^_`{|}~',
  },
  { name: 'Ascii85', codec: ascii85, alphabet: range('!', 'u') },
  {
    name: 'Z85',
    codec: z85,
    alphabet: range('0', '9') + range('a', 'z') + range('A', 'Z') + '.-:+=^!/*?&<>()[]{}@%$#',
  },
];

/** Cuts `bytes` to a length that the variant takes. */
export const fit = ({ name }, bytes) =>
  name === 'Z85' ? bytes.subarray(0, bytes.length & ~3) : bytes;

export function naiveEncode({ name, alphabet }, bytes) {
  let text = '';
  for (let at = 0; at < bytes.length; at += 4) {
    const group = [...bytes.subarray(at, at + 4)];
    const value = group.reduce((sum, byte, i) => sum + byte * 256 ** (3 - i), 0);
    const digits = [4, 3, 2, 1, 0].map((power) => alphabet[Math.floor(value / 85 ** power) % 85]);
    const isShortcut = name === 'Ascii85' && group.length === 4 && value === 0;
    text += isShortcut ? 'z' : digits.slice(0, group.length + 1).join('');
  }
  return text;
}

export const naiveWrap = (text, width) =>
  (text.match(new RegExp(`.{1,${width}}`, 'g')) ?? []).join('\n');

/** The bytes of an unframed text, or the code and offset of its first error. */
export function naiveDecode({ name, alphabet }, text) {
  const bytes = [];
  let group = [];
  let start = 0;
  const endGroup = () => {
    const value = [0, 1, 2, 3, 4].reduce((sum, i) => sum * 85 + (group[i] ?? 84), 0);
    for (let i = 1; i < group.length; i++) bytes.push(Math.floor(value / 256 ** (4 - i)) % 256);
    group = [];
    return value < 2 ** 32;
  };
  for (let offset = 0; offset < text.length; offset++) {
    const character = text[offset];
    if (' \t\n\v\f\r'.includes(character) || (name === 'Ascii85' && character === '\0')) continue;
    if (group.length === 0) start = offset;
    if (name === 'Ascii85' && character === 'z' && group.length === 0) group = [0, 0, 0, 0, 0];
    else if (alphabet.includes(character)) group.push(alphabet.indexOf(character));
    else return { code: 'INVALID_DIGIT', offset };
    if (group.length === 5 && !endGroup()) return { code: 'GROUP_OVERFLOW', offset: start };
  }
  if (group.length === 1 || (group.length > 0 && name === 'Z85'))
    return { code: 'TRUNCATED', offset: start };
  if (group.length > 0 && !endGroup()) return { code: 'GROUP_OVERFLOW', offset: start };
  return bytes;
}
