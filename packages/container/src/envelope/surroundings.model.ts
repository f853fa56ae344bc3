/** Puts undamaged messages in awkward surroundings, and says what a reader may make of them. */
import { DIGIT } from '../format.js';

const MARKS = '>#;%+-*|';
const LEADS = ['', '> ', '>', '- ', '+ ', '# ', '* ', '> > ', '>> ', '-- ', 'See (', '`', '1. '];
const PREFIXES = ['> ', '>', '> > ', '>> ', '# ', '#', '// ', '-- ', '; ', ' * '];
const GAPS = ['', ' ', '\n', '\n\n', '\n> ', '\n>', '\n- ', '\n\n- ', '. ', '\n>\n> '];
const WORDS = ['', '!', '?', '?!', ')', '`', 'I hope', 'a b c', 'Hello', 'ok', '--', 'I!', '<br>'];

const wrap = (text, width) => text.match(new RegExp(`.{1,${width}}`, 'g')).join('\n');
const html = (text) =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');

/** `random(n)` gives a whole number below n. Most cases start a line with a digit that the lead has too. */
export function surround(bare, random) {
  const pick = (choices) => choices[random(choices.length)];
  const marks = [...bare].flatMap((digit, at) => (at > 50 && MARKS.includes(digit) ? at : []));
  const isAimed = marks.length > 0 && random(4) > 0;
  const width = isAimed
    ? pick(marks.slice(-3))
    : pick([1 + random(99), bare.length - 1 - random(3)]);
  const lead = isAimed ? bare[width] + pick([' ', ' ', '', ' Look: ']) : pick(LEADS);
  const printable = () => String.fromCharCode(0x21 + random(94));
  const word = () => pick([pick(WORDS), pick(WORDS), printable(), printable() + printable()]);
  const gap = () => pick([pick(GAPS), pick(GAPS), `\n${lead}`]);
  const after = gap() + word() + gap() + word();
  const prefix = random(3) === 0 ? pick(PREFIXES) : '';
  const isHtml = random(8) === 0;
  const quoted = (lead + wrap(bare, width) + after).replace(/^/gm, prefix);
  const text = (isHtml ? html(quoted) : quoted).replaceAll('\n', pick(['\n', '\n', '\r\n']));
  return {
    text,
    /** Whether white space is all that a reader must skip, as it was for the first release. */
    isPlain: !prefix && !isHtml && !new RegExp(`^${DIGIT}`).test(after),
    /** Whether `text` is also, character for character, `other` wrapped and maybe quoted. */
    alsoHolds: (other) => holds(quoted, other),
  };
}

function holds(text, other) {
  const [first, ...later] = text.split('\n');
  const start = first.indexOf('D');
  return Array.from({ length: start + 1 }, (_, length) => first.slice(0, length)).some((prefix) => {
    const unquoted = later.map((line) =>
      line.startsWith(prefix) ? line.slice(prefix.length) : '"',
    );
    return (first.slice(start) + unquoted.join('')).startsWith(other);
  });
}
