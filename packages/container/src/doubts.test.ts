import { catchCodecError, fromUtf8, proseBytes, seededRandom } from '@dopql/internal/testing';
import { afterAll, describe, expect, it, vi } from 'vitest';
import { markLines, surround } from './envelope/surroundings.model.js';
import { modelPack } from './format.model.js';
import { CodecError, decode, encode, pack, unpack } from './index.js';
import { unpackPayload } from './payload.js';
import { stagesOf } from './steps.js';

vi.mock('./payload.js', { spy: true });
// Later test files share this process.
afterAll(() => vi.doUnmock('./payload.js'));

/** The message, or nothing if the text is refused. */
function read(text) {
  try {
    return decode(text, { maxSteps: 100_000 });
  } catch (error) {
    if (error instanceof CodecError) return undefined;
    throw error;
  }
}

// Its last line is `-C;`, and it is also valid with `C;I` or `C;!` there.
const LEGAL = 'DIROPQLZ000000000K0{{R300000C;|ci0s{pA1pov9000000OQRK2|-G2gbG5UDO9CUMu7o\n-C;';

describe('a last line that starts like the first', () => {
  it.each([
    ['a later paragraph', `- ${LEGAL}\n\nI hope it works.`],
    ['a word on the same line', `- ${LEGAL} I hope it works.`],
    ['a later item of the list', `- ${LEGAL}\n- I hope it works.`],
    ['a lead with no space', `-${LEGAL} I hope it works.`],
    ['a lead with no space, and a later item', `-${LEGAL}\n-I hope it works.`],
    ['a quoted list', `- ${LEGAL}\n- I hope it works.`.replace(/^/gm, '> ')],
  ])('takes no digit from %s', (_, text) => {
    expect(fromUtf8(decode(text))).toBe('legal everyone');
  });

  it.each(['- ', '-'])('takes no digit from text that touches it, after %j', (lead) => {
    for (let code = 0x21; code < 0x7f; code++) {
      const text = `${lead}${LEGAL}${String.fromCharCode(code)}`;
      expect([undefined, 'legal everyone'], text).toContain(read(text) && fromUtf8(read(text)));
    }
  });
});

it.each([
  ['any surroundings', surround, 3500],
  ['marks or tags on each line', markLines, 800],
])('gives an undamaged message or an error, with %s', (_, send, fewestRead) => {
  const random = seededRandom(1);
  let readCount = 0;
  const prose = proseBytes(4000);
  for (let at = 0; at < prose.length; at += 20) {
    const message = prose.subarray(at, at + 1 + random(14));
    const bare = encode(message);
    for (let trial = 0; trial < 20; trial++) {
      const { text, isPlain, alsoQuotes } = send(bare, random);
      const result = read(text);
      if (result && Buffer.compare(result, message) === 0) readCount++;
      // No reader can tell two messages apart where both were sent as the very same text.
      else if (result) expect(alsoQuotes(stagesOf(text).bare), text).toBe(true);
      else if (isPlain) expect(() => decode(text), text).toThrow('remove what surrounds');
    }
  }
  expect(readCount).toBeGreaterThan(fewestRead);
});

describe('marks in place of a short last line', () => {
  const OFFSET = 'DIROPQLZ000000000L0000000000U;zRE0|W*D1^@*B000000P*%~HBGIi$h#rgu-dC>O0A8Mhw';
  const FIXED = 'DIROPQLZ000000000J0000000000E&&4o0t5yC1^@*B000000Q2moqOhUXI>jZn)w3HZO^n~';
  const RANGE = 'DIROPQLZ000000000N00000000003IPKE0t5yC1^@*B000000Q2Q%PO65cP@`I98k=fujkL8Dwl+';
  const START = 'DIROPQLZ000000000C00000000000|5d60|f;D1poyA000000R6jj7RfdS)e72x@';
  const escaped = FIXED.replaceAll('&', '&amp;').replaceAll('>', '&gt;');

  it.each([
    ['a soft line break', `${OFFSET}=\nu Bye`, `${OFFSET}u`, 'its offset counts'],
    ['an end tag', `<div>${escaped}</div>\n<div>&gt;</div>`, `${FIXED}>`, 'has one fixed'],
    ['table borders', `| ${RANGE} |\n| W5 |`, `${RANGE}W5`, 'of range end in the'],
    ['a quoting mark', `Ana wrote: ${START}\n> B`, `${START}B`, 'start of'],
    ['a mark after quoted digits', `> ${OFFSET}=\r\n> u`, `${OFFSET}u`, 'its offset counts'],
    ['a blank quoted line', `Ana wrote: ${START}\n>\n> B`, `${START}B`, 'start of'],
    ['joined lines', `Ana wrote: ${START} > B`, `${START}B`, 'start of'],
    ['tags on one line', `<p>${escaped}</p><p>&gt;</p>`, `${FIXED}>`, 'has one fixed'],
  ])('refuses %s', (_, text, bare, message) => {
    expect(fromUtf8(decode(bare))).toBe(message);
    const error = catchCodecError(() => decode(text));
    expect(error.code).toBe('LENGTH_MISMATCH');
    expect(error.message).toContain('remove what surrounds the message');
  });

  it.each([
    ['a longer word', '\nunder'],
    ['the name of a tag', '\n<u>Bye</u>'],
    ['a word two lines on', '\nBye\nu'],
  ])('finds no rival in %s', (_, after) => {
    expect(fromUtf8(decode(`${OFFSET}=${after}`))).toBe('itoucf eostfn');
  });

  it.each([
    [
      'the words of another column',
      '| 1 | DIROPQLZ000000000A0RR91000000RaL40|f;D1poyA000000RHUeMq_A | ok |\n| 1 | 6w1wm | ok |',
    ],
    [
      'marks that spell a run of 57 million commands',
      '| 1 | DIROPQLZ00000000090{{R3000000RjO40|f;D1poyA000000RHQmHi< | ok |\n| 1 | Qgmyi | ok |',
    ],
    [
      'a prefix of letters after a mark',
      'REM DIROPQLZ00000000070{{R3000000RaL40|f;D1poyA000000RHLBB ^\nREM -#tm ^',
    ],
    [
      'an escape that is as long as the last line',
      '<b>DIROPQLZ000000000A1ONa4000006afMN0|W*D1^@*B000000Q2c=b{&amp;ch</b><br><b>ke|Q</b>',
    ],
    [
      'a first line that is valid if the length counts bits',
      '"DIROPQLZ000000000800000000000RaL40|f;D1poyA000000RH"\n"WBHiWjIcm"',
    ],
  ])('is not misled by %s', (_, text) => {
    expect(() => decode(text)).toThrow('remove what surrounds the message');
  });

  it('finds a rival with a far longer program', () => {
    const program = `${'i'.repeat(40_000)}o`;
    const bare = pack(program);
    for (const mark of '!#$%&()*+-;<=>?@^_`{|}~') {
      const text = `${bare.slice(0, -3)}${mark.repeat(3)}\n${bare.slice(-3)}`;
      expect(() => unpack(text), text).toThrow(CodecError);
    }
  });
});

describe('where two readings are valid', () => {
  const bytes = Array.from({ length: 256 }, (_, byte) => Uint8Array.of(byte));
  const lastOnOwnLine = (text, prefix) => `${text.slice(0, -1)}\n${prefix}${text.slice(-1)}`;

  it.each(['> ', '>', '# ', '-'])('the prefix %j wins if every line repeats it', (prefix) => {
    for (const message of bytes) {
      expect(decode(prefix + lastOnOwnLine(encode(message), prefix))).toEqual(message);
    }
  });

  it('text that touches a quoted message does not make the prefix a digit', () => {
    for (const message of bytes) {
      const text = `> ${lastOnOwnLine(encode(message), '> ')})`;
      expect(read(text) ?? message, text).toEqual(message);
    }
  });

  it('a word after a last line of `>` does not pass for a quoted digit', () => {
    const texts = bytes.map((message) => [message, encode(message)]);
    const endingInMarks = texts.filter(([, text]) => /[>#;%+-]$/.test(text));
    let refused = 0;
    for (const [message, bare] of endingInMarks) {
      for (const letter of 'ABCDEFGHIJKLMNOPQRSTUVWXYZ') {
        const text = `${bare.at(-1)} ${lastOnOwnLine(bare, '')} ${letter}`;
        if (read(`${text}ello`)) expect(read(`${text}ello`), text).toEqual(message);
        if (!read(text)) refused++;
      }
    }
    expect(refused).toBeGreaterThan(0);
  });

  it('a final ! or ? is refused only for a rival that looks generated', () => {
    const texts = bytes.flatMap((message) => [`${encode(message)}!`, `${encode(message)}?`]);
    expect(texts.filter((text) => !read(text))).toHaveLength(13);
    // Each of these has a valid rival, which does not look generated.
    for (const word of ['1f6', '1jb', '1le']) expect(fromUtf8(read(`${encode(word)}!`))).toBe(word);
  });
});

it('unpacks the same digits once', () => {
  const text = `> > &lt; ${modelPack('iiipriiildqroq')}\n> > &lt; bye`;
  unpackPayload.mockClear();
  expect(catchCodecError(() => unpack(text)).code).toBe('UNMATCHED_LOOP');
  expect(unpackPayload).toHaveBeenCalledTimes(1);
});
