/** Well-known formats that are not read here, so that an error can name the tool that does. */

interface Foreign {
  name: string;
  /** A character for each byte. */
  magic: string;
  offset?: number;
  reader: string;
}

const FOREIGN: Foreign[] = [
  { name: 'zip', magic: 'PK\x03\x04', reader: 'unzip' },
  { name: 'xz', magic: '\xfd7zXZ\0', reader: 'xz -d' },
  { name: 'zstd', magic: '\x28\xb5\x2f\xfd', reader: 'zstd -d' },
  { name: 'lz4', magic: '\x04\x22\x4d\x18', reader: 'lz4 -d' },
  { name: 'lzip', magic: 'LZIP\x01', reader: 'lzip -d' },
  { name: '7z', magic: '7z\xbc\xaf\x27\x1c', reader: '7z x' },
  { name: 'rar', magic: 'Rar!\x1a\x07', reader: 'unrar x' },
  { name: 'Ogg', magic: 'OggS\0', reader: 'ffmpeg' },
  { name: 'MP4', magic: 'ftyp', offset: 4, reader: 'ffmpeg' },
  { name: 'WMA', magic: '0&\xb2u', reader: 'ffmpeg' },
  { name: 'tar', magic: 'ustar', offset: 257, reader: 'tar -xf' },
];

/** Whether `bytes` hold `magic`, a character for each byte, at `offset`. */
export function hasMagic(bytes: Uint8Array, magic: string, offset = 0): boolean {
  return String.fromCharCode(...bytes.subarray(offset, offset + magic.length)) === magic;
}

/** Says what a file that starts with `head` is and what reads it, if it is of such a format. */
export function describeForeign(head: Uint8Array): string | undefined {
  const found = FOREIGN.find(({ magic, offset }) => hasMagic(head, magic, offset));
  return found && `in ${found.name} format, which dopql does not read; use "${found.reader}"`;
}
