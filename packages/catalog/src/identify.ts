/** Tells a file's format from how it starts. */
import { detectEncoding, isPacked } from '@dopql/container';
import { CodecError, decodeText } from '@dopql/internal';
import { peek, type Chunks } from './chunks.js';
import { describeForeign, hasMagic } from './foreign.js';
import { FORMATS } from './formats.js';
import { framedCodec } from './frame.js';
import { FORMAT_NAMES, type FormatName } from './names.js';

/** Enough for any magic, and for the header of a frame or an ID3 tag. */
const HEAD_LENGTH = 10;
/** How far into a text a `.dopqlz` is looked for. An endless input must still be refused. */
const SEARCH_LENGTH = 2 ** 20;

/** The format whose magic starts `head`. Throws for a frame that this version cannot read. */
export function formatByMagic(head: Uint8Array): FormatName | undefined {
  const number = framedCodec(head);
  if (number === undefined) {
    return FORMAT_NAMES.find((name) => {
      const { magic } = FORMATS[name];
      return magic !== undefined && hasMagic(head, magic);
    });
  }
  const format = FORMAT_NAMES.find((name) => FORMATS[name].frame === number);
  if (format) return format;
  const message = `the file names codec ${number}, which this version does not know`;
  throw new CodecError('UNKNOWN_FORMAT', message);
}

function isRaw(format: FormatName): boolean {
  const { frame, magic } = FORMATS[format];
  return frame === undefined && magic === undefined;
}

/** zlib has no magic, but two bytes with a check in them (RFC 1950), which some texts pass. */
function mayBeZlib([method, flags]: Uint8Array): boolean {
  return (method & 0x8f) === 0x08 && (256 * method + flags) % 31 === 0;
}

/** An ID3v2 tag states the size of its body in four bytes of seven bits. */
function id3Length(head: Uint8Array): number {
  return 10 + head.subarray(6, 10).reduce((sum, byte) => 128 * sum + (byte & 127), 0);
}

const isAsciiText = (byte: number): boolean => /[\t-\r -~]/.test(String.fromCharCode(byte));

/** Text has no NUL. An archive that merely stores a message must not pass for that message. */
function isTextWithMessage(head: Uint8Array): boolean {
  const text = decodeText(head.subarray(0, SEARCH_LENGTH), detectEncoding(head));
  return !text.includes('\0') && isPacked(text);
}

/** The format of `file`: the one `asked` for, or its magic's, or a raw `hint`, or else a guess. */
export async function identify(
  file: Chunks,
  asked: FormatName | undefined,
  hint: FormatName | undefined,
): Promise<{ format: FormatName; chunks: Chunks }> {
  // Raw data may look like anything, and so may the text before a message.
  if (asked && (isRaw(asked) || asked === 'dopqlz')) return { format: asked, chunks: file };
  const { head, chunks } = await peek(file, HEAD_LENGTH);
  const found = formatByMagic(head) ?? (!asked && hint && isRaw(hint) ? hint : undefined);
  if (found && (asked ?? found) === found) return { format: found, chunks };
  const foreign = describeForeign(head);
  // An outside format's decoder says best what is wrong with its own magic.
  if (asked && FORMATS[asked].magic && !found && !foreign) return { format: asked, chunks };
  if (head.length === 0) throw new CodecError('UNKNOWN_FORMAT', 'the file is empty');
  // The FLAC decoder can name the audio format that such a file really has.
  if (!asked && hint === 'flac' && !foreign) return { format: hint, chunks };
  if (!asked) return guess(head, chunks);
  const actual = found ?? foreign;
  if (actual) throw new CodecError('UNKNOWN_FORMAT', `the file is not ${asked} but ${actual}`);
  const message = `the file is not ${asked} in dopql's frame; for the codec's bytes alone, give raw`;
  throw new CodecError('UNKNOWN_FORMAT', message, { option: 'raw' });
}

/** For a file with no magic: it may be zlib, FLAC after an ID3 tag, or a text that quotes a message. */
async function guess(
  head: Uint8Array,
  chunks: Chunks,
): Promise<{ format: FormatName; chunks: Chunks }> {
  const foreign = describeForeign(head);
  const isZlib = !foreign && mayBeZlib(head);
  if (isZlib && !head.subarray(0, 2).every(isAsciiText)) return { format: 'zlib', chunks };
  const tagEnd = hasMagic(head, 'ID3') ? id3Length(head) : 0;
  const longer = await peek(chunks, tagEnd + SEARCH_LENGTH);
  if (hasMagic(longer.head, 'fLaC', tagEnd)) return { format: 'flac', chunks: longer.chunks };
  if (isTextWithMessage(longer.head)) return { format: 'dopqlz', chunks: longer.chunks };
  // The FLAC decoder names what follows the tag, such as MP3.
  if (tagEnd > 0 && head[3] < 5) return { format: 'flac', chunks: longer.chunks };
  // Of the headers that read as text, only this one is common: zlib writes it at levels 2 to 5.
  if (isZlib && hasMagic(head, 'x^')) return { format: 'zlib', chunks: longer.chunks };
  if (foreign) throw new CodecError('UNKNOWN_FORMAT', `the file is ${foreign}`);
  const message = 'the file starts with no known magic; if it is raw data, give format';
  throw new CodecError('UNKNOWN_FORMAT', message, { option: 'format' });
}
