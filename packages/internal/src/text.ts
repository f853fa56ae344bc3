/**
 * Converts between text and bytes by the quickest way that the runtime has. None is sure to be
 * there: jsdom lacks `TextEncoder` and `TextDecoder`, and only Node and its like have `Buffer`.
 */
import { allocateBytes, outOfMemory, takingMemory } from './limits.js';

interface NodeBuffer {
  from(text: string, encoding: string): Uint8Array<ArrayBuffer>;
  from(
    buffer: ArrayBufferLike,
    offset: number,
    length: number,
  ): { toString(encoding: string): string };
}

/** The encodings that people save text files in. */
export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';

let encoder: InstanceType<typeof TextEncoder> | undefined;
let asciiDecoder: InstanceType<typeof TextDecoder> | undefined;

/** From about this length on, Node keeps a Latin-1 string outside the collected heap. */
const EXTERNAL_LENGTH = 2 ** 20;
/** Few enough arguments for one call. */
const UNITS_A_CALL = 4096;

function nodeBuffer(): NodeBuffer | undefined {
  return (globalThis as { Buffer?: NodeBuffer }).Buffer;
}

function nativeEncoder(): typeof encoder {
  return typeof TextEncoder === 'function' ? (encoder ??= new TextEncoder()) : undefined;
}

export function decodeBase64(base64: string): Uint8Array<ArrayBuffer> {
  // A kernel is decoded once, so the loop below runs cold: over a millisecond for the sorter.
  const decoded = nodeBuffer()?.from(base64, 'base64');
  if (decoded) return decoded;
  const binary = atob(base64);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}

/** As `TextEncoder`: a lone surrogate becomes U+FFFD. */
export function encodeUtf8(text: string): Uint8Array<ArrayBuffer> {
  const native = nativeEncoder();
  if (native) return takingMemory(text.length, () => native.encode(text));
  const bytes = allocateBytes(3 * text.length);
  let length = 0;
  for (const character of text) {
    let point = character.codePointAt(0) as number;
    if (point >> 11 === 0x1b) point = 0xfffd;
    let more = point < 0x80 ? 0 : point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
    bytes[length++] = more ? (0xff80 >> more) | (point >> (6 * more)) : point;
    while (more--) bytes[length++] = 0x80 | ((point >> (6 * more)) & 0x3f);
  }
  return bytes.slice(0, length);
}

/**
 * Writes each ASCII character as its byte, and any other as one to three bytes of 0x80 or more a
 * UTF-16 unit. Stops where `into`, which is our own memory, is full. Returns the bytes written.
 */
export function writeAscii(text: string, into: Uint8Array): number {
  const native = nativeEncoder();
  if (native) return native.encodeInto(text, into).written;
  const length = Math.min(text.length, into.length);
  for (let i = 0; i < length; i++) into[i] = Math.min(text.charCodeAt(i), 0xff);
  return length;
}

/** Throws `OUT_OF_MEMORY` if the result is too long for a string: near 2^29 characters in V8. */
export function asciiToString(bytes: Uint8Array): string {
  const buffers = nodeBuffer();
  return makingString(bytes, () => {
    // A large string on V8's heap is always fresh pages; faulting them in costs many times the copy.
    if (bytes.length >= EXTERNAL_LENGTH && buffers) {
      return buffers.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
    }
    if (typeof TextDecoder !== 'function') return unitsToString(bytes);
    return (asciiDecoder ??= new TextDecoder()).decode(inPlainMemory(bytes));
  });
}

/** As `TextDecoder`: drops a byte-order mark, and gives U+FFFD for what is malformed. */
export function decodeText(bytes: Uint8Array, encoding: Encoding = 'utf-8'): string {
  return makingString(bytes, () => {
    if (typeof TextDecoder === 'function') {
      return new TextDecoder(encoding).decode(inPlainMemory(bytes));
    }
    const text = encoding === 'utf-8' ? plainUtf8(bytes) : plainUtf16(bytes, encoding);
    return text.replace(/^\ufeff/, '');
  });
}

function makingString(bytes: Uint8Array, make: () => string): string {
  const text = takingMemory(bytes.length, make);
  // Chromium's decoder answers an overlong text with an empty one.
  if (text === '' && bytes.length > 3) throw outOfMemory(bytes.length);
  return text;
}

/** Browsers refuse to decode shared or resizable memory. */
function inPlainMemory(bytes: Uint8Array): Uint8Array {
  const { buffer } = bytes;
  const isPlain = buffer instanceof ArrayBuffer && !(buffer as { resizable?: boolean }).resizable;
  return isPlain ? bytes : new Uint8Array(bytes);
}

function unitsToString(units: Uint8Array | Uint16Array): string {
  let text = '';
  for (let at = 0; at < units.length; at += UNITS_A_CALL) {
    text += String.fromCharCode(...units.subarray(at, at + UNITS_A_CALL));
  }
  return text;
}

/** A UTF-8 sequence, or as much of one as is right (Unicode 15, table 3-7), or a stray byte. */
const UTF8_SEQUENCE =
  /(?:[\xc2-\xdf]|\xe0[\xa0-\xbf]|\xed[\x80-\x9f]|[\xe1-\xec\xee\xef][\x80-\xbf])[\x80-\xbf]?|(?:\xf0[\x90-\xbf]|\xf4[\x80-\x8f]|[\xf1-\xf3][\x80-\xbf])[\x80-\xbf]{0,2}|[\x80-\xff]/g;

function plainUtf8(bytes: Uint8Array): string {
  return unitsToString(bytes).replace(UTF8_SEQUENCE, (sequence) => {
    const lead = sequence.charCodeAt(0);
    const length = Math.clz32(~lead << 24);
    if (length < 2 || sequence.length < length) return '\ufffd';
    let point = lead & (0x7f >> length);
    for (let i = 1; i < length; i++) point = (point << 6) | (sequence.charCodeAt(i) & 0x3f);
    return String.fromCodePoint(point);
  });
}

function plainUtf16(bytes: Uint8Array, encoding: Encoding): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  const units = new Uint16Array(bytes.length >> 1).map((_, i) =>
    view.getUint16(2 * i, encoding === 'utf-16le'),
  );
  let text = unitsToString(units);
  // Half a unit at the end is one fault, with the half of a pair that may stand before it.
  if (bytes.length % 2) text = `${text.replace(/[\ud800-\udbff]$/, '')}\ufffd`;
  return text.replace(/\p{Surrogate}/gu, '\ufffd');
}
