import { catchCodecError, fromUtf8, proseBytes, seededRandom } from '@dopql/internal/testing';
import { afterAll, describe, expect, it, vi } from 'vitest';
import { surround } from './envelope/surroundings.model.js';
import { modelPack } from './format.model.js';
import { CodecError, decode, encode, unpack } from './index.js';
import { readPayload } from './payload.js';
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

it('gives an undamaged message or an error, in any surroundings', () => {
  const random = seededRandom(1);
  let readCount = 0;
  for (let seed = 0; seed < 200; seed++) {
    const message = proseBytes(1 + random(14), seed);
    const bare = encode(message);
    for (let trial = 0; trial < 20; trial++) {
      const { text, isPlain, alsoHolds } = surround(bare, random);
      const result = read(text);
      if (result && Buffer.compare(result, message) === 0) readCount++;
      // No reader can tell two messages apart where both were sent as the very same text.
      else if (result) expect(alsoHolds(stagesOf(text).bare), text).toBe(true);
      else expect(isPlain, text).toBe(false);
    }
  }
  expect(readCount).toBeGreaterThan(3600);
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
  readPayload.mockClear();
  expect(catchCodecError(() => unpack(text)).code).toBe('UNMATCHED_LOOP');
  expect(readPayload).toHaveBeenCalledTimes(1);
});
