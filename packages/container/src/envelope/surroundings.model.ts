/** Puts undamaged messages in awkward surroundings, and says what a reader may make of them. */
import { DIGIT } from '../format.js';

/** Gives a whole number below `bound`. */
export type Random = (bound: number) => number;

export interface Sent {
  text: string;
  /** Whether white space is all that a reader must skip, as it was for the first release. */
  isPlain: boolean;
  /** Whether `text` is also, character for character, `other` wrapped and quoted. */
  alsoQuotes(other: string): boolean;
}

const MARKS = '>#;%+-*|';
const PUNCTUATION = [...'!#$%&()*+-;<=>?@^_`{|}~"\',./:[\\]'];
const LEADS = ['', '> ', '>', '- ', '+ ', '# ', '* ', '> > ', '>> ', '-- ', 'See (', '`', '1. '];
const PREFIXES = ['> ', '>', '> > ', '>> ', '# ', '#', '// ', '-- ', '; ', ' * '];
const GAPS = ['', ' ', '\n', '\n\n', '\n> ', '\n>', '\n- ', '\n\n- ', '. ', '\n>\n> '];
const WORDS = ['', '!', '?', '?!', ')', '`', 'I hope', 'a b c', 'Hello', 'ok', '--', 'I!', '<br>'];

/** What stands around each line, with `…` for its digits. */
const BORDERS = [
  ...['…=', '… \\', '… ^', '… +', '… &', '… _', '…;', '…$', '…-', '… -->', 'REM … ^', '"…" +'],
  ...['| … |', '|…|', '|| … ||', '| 1 | … | ok |', '| … |\n+------+', '* … *', '# … #', '> …='],
  ...['`…`', '**…**', '_…_', '~~…~~', '(…)', '{…}', '<…>', '/* … */', '<!-- … -->', '- `…`'],
];
const TAGS = [
  ...['<div>…</div>', '<p>…</p>', '<p>…', '<li>…', '<li>…</li>', '<b>…</b><br>', '…<br>', '…<BR>'],
  ...['…<br/>', '…<br />', '…<wbr>', '…<hr>', '<span class="line">…</span>', '<code>…</code>'],
  ...['<tr><td>…</td></tr>', '<tr>\n  <td>\n    …\n  </td>\n</tr>', '<p>…<o:p></o:p></p>'],
];
const ENDINGS = ['', '', '\n', ' Bye', ' I hope it works.', '\nOK', '\n\n-- \nAna', '\n+----+\n'];

export const wrap = (text: string, width: number): string =>
  text.replace(new RegExp(`.{${width}}(?=.)`, 'g'), '$&\n');
const escapeHtml = (text: string): string =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
const pickerOf =
  (random: Random) =>
  <Choice>(choices: Choice[]): Choice =>
    choices[random(choices.length)];

/** Quotes a message, or sets it in prose. Most cases start a line with a digit that the lead has too. */
export function surround(bare: string, random: Random): Sent {
  const pick = pickerOf(random);
  const marks = [...bare].flatMap((digit, at) => (at > 50 && MARKS.includes(digit) ? at : []));
  const isAimed = marks.length > 0 && random(4) > 0;
  const width = isAimed
    ? pick(marks.slice(-3))
    : pick([1 + random(99), bare.length - 1 - random(3)]);
  const lead = isAimed ? bare[width] + pick([' ', ' ', '', ' Look: ']) : pick(LEADS);
  const printable = (): string => String.fromCharCode(0x21 + random(94));
  const word = (): string =>
    pick([pick(WORDS), pick(WORDS), printable(), printable() + printable()]);
  const gap = (): string => pick([pick(GAPS), pick(GAPS), `\n${lead}`]);
  const after = gap() + word() + gap() + word();
  const prefix = random(3) === 0 ? pick(PREFIXES) : '';
  const isHtml = random(8) === 0;
  const quoted = (lead + wrap(bare, width) + after).replace(/^/gm, prefix);
  return {
    text: (isHtml ? escapeHtml(quoted) : quoted).replaceAll('\n', pick(['\n', '\n', '\r\n'])),
    isPlain: !prefix && !isHtml && !new RegExp(`^${DIGIT}`).test(after),
    alsoQuotes: (other) => quotes(quoted, other),
  };
}

/** Puts marks or tags at the start or the end of each line. Most last lines have under six digits. */
export function markLines(bare: string, random: Random): Sent {
  const pick = pickerOf(random);
  const lastLength = 1 + random(pick([1, 2, 2, 3, 5, 12, bare.length >> 1]));
  const full = bare.slice(0, -lastLength);
  const width = Math.ceil(full.length / pick([1, 1, 1, 1, 1, 2, 3]));
  const lines = [...wrap(full, width).split('\n'), bare.slice(-lastLength)];

  const mark = (): string => pick(PUNCTUATION).repeat(pick([1, 1, 1, 2, 3]));
  const space = pick(['', ' ']);
  const [left, right] = [mark() + space, space + mark()];
  const border = pick([
    pick(BORDERS),
    `${pick(PREFIXES)}…`,
    pick([`${left}…`, `…${right}`, `${left}…${right}`]),
  ]);
  const [form, tags] = pick([
    [border, '…'],
    [border, '…'],
    ['…', pick(TAGS)],
    [border, pick(TAGS)],
  ]);
  const [open, close] = form.split('…');
  const isPadded = close.startsWith(' ') && random(3) === 0;
  const marked = lines.map((line) => open + line.padEnd(isPadded ? width : 0) + close);
  // A reply's first line often has words in place of the mark, and a last line needs no continuation.
  if (random(4) === 0) marked[0] = pick(['Ana wrote: ', '']) + marked[0].slice(open.length);
  if (random(3) === 0) marked[lines.length - 1] = open + lines[lines.length - 1];
  if (random(6) === 0) marked.push(open + pick(WORDS) + close);

  const isEscaped = random(tags === '…' ? 8 : 2) === 0;
  const inTags = (line: string): string =>
    tags.split('…').join(isEscaped ? escapeHtml(line) : line);
  const lineBreak = tags !== '…' && random(4) === 0 ? '' : '\n';
  const ending = pick(ENDINGS);
  return {
    text: (marked.map(inTags).join(lineBreak) + ending).replaceAll('\n', pick(['\n', '\r\n'])),
    isPlain: false,
    alsoQuotes: (other) => quotes(marked.join('\n') + ending, other),
  };
}

function quotes(text: string, other: string): boolean {
  const [first, ...later] = text.split('\n');
  const start = first.indexOf('D');
  return Array.from({ length: start }, (_, at) => first.slice(0, at + 1)).some((prefix) => {
    const unquoted = later.map((line) =>
      line.startsWith(prefix) ? line.slice(prefix.length) : '"',
    );
    return (first.slice(start) + unquoted.join('')).startsWith(other);
  });
}
