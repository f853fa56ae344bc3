/** RFC 1924 against Python's `b85decode`, and Ascii85 against Ghostscript and qpdf. */
import { ascii85, CodecError, decode, encode } from '@dopql/base85';
import { ghostscriptFilter, qpdfDecode } from '../../../../packages/internal/testing/documents.js';
import { toolVerdict, type Comparison, type KnownDifference, type Verdict } from '../compared.js';

type Reader = (input: Uint8Array) => Verdict;

const latin1 = (bytes: Uint8Array): string => Buffer.from(bytes).toString('latin1');
const bytesOf = (text: string): Uint8Array => Buffer.from(text, 'latin1');

const python = (name: string, input: Uint8Array): Verdict =>
  toolVerdict(
    [
      'python3',
      '-Sc',
      `import base64, sys; sys.stdout.buffer.write(base64.${name}(sys.stdin.buffer.read()))`,
    ],
    input,
  );

/** A tool that exits with a failure has refused; one that cannot be run has not. */
function verdictOf(read: () => Uint8Array): Verdict {
  try {
    return { bytes: read() };
  } catch (error) {
    const { status, stderr } = error as { status?: number | null; stderr?: Buffer };
    if (typeof status !== 'number') throw error;
    return { refusal: `${status}: ${stderr}` };
  }
}

const ghostscript: Reader = (input) => verdictOf(() => ghostscriptFilter(input, 'ASCII85Decode'));
const qpdf: Reader = (input) => verdictOf(() => qpdfDecode(input, 'ASCII85Decode'));

function same(ours: Uint8Array | undefined, { bytes }: Verdict): boolean {
  return !!ours && !!bytes && Buffer.compare(ours, bytes) === 0;
}

function unlessRefused(read: () => Uint8Array): Uint8Array | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof CodecError) return undefined;
    throw error;
  }
}

/** Where only we read a text, the tool must give our bytes once `extras` are taken out. */
function skipped(row: string, extras: RegExp, tool: Reader): KnownDifference {
  return {
    row,
    matches: ({ input, ours, theirs }) =>
      !!ours.bytes &&
      !theirs.bytes &&
      same(ours.bytes, tool(bytesOf(latin1(input).replace(extras, '')))),
  };
}

/** Where only the tool reads a text, `confirm` gets it cut at the offset that our refusal names. */
function refused(
  row: string,
  refusal: RegExp,
  confirm: (before: string, from: string, theirs: Verdict) => boolean,
): KnownDifference {
  return {
    row,
    matches({ input, ours, theirs }) {
      if (!theirs.bytes || !refusal.test(ours.refusal ?? '')) return false;
      const offset = Number(/offset (\d+)/.exec(ours.refusal ?? '')?.[1]);
      return confirm(latin1(input).slice(0, offset), latin1(input).slice(offset), theirs);
    },
  };
}

const loneDigit = (read: typeof decode): KnownDifference =>
  refused('A lone last digit', /^TRUNCATED.*only one digit/, (before, _, theirs) =>
    same(
      unlessRefused(() => read(before)),
      theirs,
    ),
  );

/** Ascii85's digits are in order, so groups compare as strings. */
const OVERFLOW = refused('A group above', /^GROUP_OVERFLOW/, (_, from) => {
  const group = /^[!-u]{2,5}/.exec(from.replace(/[\0\s]/g, ''))?.[0];
  return group !== undefined && group.padEnd(5, 'u') > 's8W-!';
});

function ascii85Against(tool: Reader, wrap: number, known: KnownDifference[]): Comparison {
  return {
    package: 'base85',
    write: (sample) =>
      sample.length % 3 === 1
        ? ghostscriptFilter(sample, 'ASCII85Encode')
        : bytesOf(ascii85.encode(sample, { frame: sample.length === 300 || 'end', wrap })),
    ours: (input) => ascii85.decode(input),
    theirs: tool,
    known: [
      skipped('Whitespace or', /^\xef\xbb\xbf|[\0\t-\r ]/g, tool),
      {
        row: 'An opening `<~`',
        matches({ input, ours }) {
          const text = latin1(input).replace(/[\0\t-\r ]/g, '');
          // Ghostscript may take the `<` for a digit, so its bytes say nothing of our refusal.
          return (
            text.startsWith('<~') && (!ours.bytes || same(ours.bytes, tool(bytesOf(text.slice(2)))))
          );
        },
      },
      refused('Text after `~>`', /^TRAILING_DATA/, (before, _, theirs) =>
        same(
          unlessRefused(() => ascii85.decode(before)),
          theirs,
        ),
      ),
      OVERFLOW,
      ...known,
    ],
  };
}

export const COMPARISONS: Record<string, Comparison> = {
  'base85-python': {
    package: 'base85',
    write: (sample) =>
      (sample.length % 3 === 1 && python('b85encode', sample).bytes) ||
      bytesOf(encode(sample, { pad: sample.length === 23 })),
    ours: (input) => decode(input),
    theirs: (input) => python('b85decode', input),
    known: [
      skipped('Whitespace or', /^\xef\xbb\xbf|[\t-\r ]/g, (input) => python('b85decode', input)),
      loneDigit(decode),
    ],
  },
  'ascii85-ghostscript': ascii85Against(ghostscript, 0, [
    refused('A `~` without', /expected > after ~/, (before) => /~[\r\n]*$/.test(before)),
  ]),
  'ascii85-qpdf': ascii85Against(qpdf, 64, [
    loneDigit(ascii85.decode),
    refused(
      'A `~` without',
      /^TRUNCATED.*before its ~>/,
      (before, _, theirs) =>
        before.endsWith('~') &&
        same(
          unlessRefused(() => ascii85.decode(`${before}>`)),
          theirs,
        ),
    ),
  ]),
};
