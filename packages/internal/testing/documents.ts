/** The least TIFF, PDF and GIF around one strip or stream, so that outside tools can check it. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const TIFF_COMPRESSIONS = { none: 1, lzw: 5, packbits: 32773 };
const STRIP_OFFSETS = 273;
const STRIP_BYTE_COUNTS = 279;
const [SHORT, LONG] = [3, 4];
const TIFF_HEADER_LENGTH = 8;

/** An image of one strip. `width` is in pixels and at least 1. */
export interface TiffImage {
  compression: keyof typeof TIFF_COMPRESSIONS;
  width: number;
  height?: number;
  bitsPerSample?: number;
  samplesPerPixel?: number;
  /** 2 for integers, 3 for floats. libtiff applies it with LZW, but not with PackBits. */
  predictor?: number;
  floats?: boolean;
  /** The byte order of the file, and of the samples that go in and come out. */
  bigEndian?: boolean;
}

/** A TIFF file that holds `strip` as it is. */
export function wrapTiff(strip: Uint8Array, image: TiffImage): Uint8Array {
  const { width, height = 1, bitsPerSample = 8, samplesPerPixel = 1, predictor = 1 } = image;
  const fields = [
    [256, LONG, width],
    [257, LONG, height],
    [258, SHORT, bitsPerSample],
    [259, SHORT, TIFF_COMPRESSIONS[image.compression]],
    [262, SHORT, samplesPerPixel >= 3 ? 2 : 1], // RGB or grey
    [STRIP_OFFSETS, LONG, TIFF_HEADER_LENGTH],
    [277, SHORT, samplesPerPixel],
    [278, LONG, height], // rows in a strip
    [STRIP_BYTE_COUNTS, LONG, strip.length],
    [284, SHORT, 1], // a pixel's samples lie together
    ...(predictor === 1 ? [] : [[317, SHORT, predictor]]),
    ...(image.floats ? [[339, SHORT, 3]] : []),
  ];
  const directory = TIFF_HEADER_LENGTH + strip.length + (strip.length & 1);
  const file = Buffer.alloc(directory + 2 + fields.length * 12 + 4);
  const order = image.bigEndian ? 'BE' : 'LE';
  const write = (value: number, at: number, size: number): number =>
    file[`writeUInt${order}`](value, at, size);
  file.write(image.bigEndian ? 'MM\0*' : 'II*\0', 'latin1');
  write(directory, 4, 4);
  file.set(strip, TIFF_HEADER_LENGTH);
  write(fields.length, directory, 2);
  fields.forEach(([tag, type, value], index) => {
    const at = directory + 2 + index * 12;
    write(tag, at, 2);
    write(type, at + 2, 2);
    write(1, at + 4, 4);
    write(value, at + 8, type === SHORT ? 2 : 4);
  });
  return file;
}

/** The pixels that libtiff reads from `strip`. Needs `tiffcp`. */
export function libtiffDecode(strip: Uint8Array, image: TiffImage): Uint8Array {
  return recompress(wrapTiff(strip, image), 'none', image);
}

/** The strip that libtiff writes for `pixels`. Needs `tiffcp`. */
export function libtiffEncode(pixels: Uint8Array, image: TiffImage): Uint8Array {
  const { compression, predictor = 1 } = image;
  const file = wrapTiff(pixels, { ...image, compression: 'none', predictor: 1 });
  return recompress(file, predictor === 1 ? compression : `${compression}:${predictor}`, image);
}

function recompress(file: Uint8Array, compression: string, image: TiffImage): Uint8Array {
  return withFile(file, (path) => {
    const copy = `${path}.copy`;
    const flags = [
      image.bigEndian ? '-B' : '-L',
      '-m',
      '0',
      '-c',
      compression,
      '-r',
      `${image.height ?? 1}`,
    ];
    execFileSync('tiffcp', [...flags, path, copy], { stdio: 'pipe' });
    return onlyStrip(readFileSync(copy));
  });
}

function onlyStrip(file: Buffer): Uint8Array {
  const order = file[0] === 0x4d ? 'BE' : 'LE';
  const read = (at: number, size: number): number => file[`readUInt${order}`](at, size);
  const directory = read(4, 4);
  const field = (tag: number): number => {
    for (let index = 0; index < read(directory, 2); index++) {
      const at = directory + 2 + index * 12;
      if (read(at, 2) !== tag || read(at + 4, 4) !== 1) continue;
      return read(at + 8, read(at + 2, 2) === SHORT ? 2 : 4);
    }
    throw new Error('libtiff did not write exactly one strip');
  };
  const start = field(STRIP_OFFSETS);
  return new Uint8Array(file.subarray(start, start + field(STRIP_BYTE_COUNTS)));
}

function dictionary(parameters: Record<string, number>): string {
  const entries = Object.entries(parameters).map(([name, value]) => `/${name} ${value}`);
  return `<< ${entries.join(' ')} >>`;
}

/** A PDF file whose object 3 is `stream`, under a filter such as `LZWDecode`. */
export function wrapPdf(
  stream: Uint8Array,
  filter: string,
  parameters: Record<string, number> = {},
): Uint8Array {
  const hasParameters = Object.keys(parameters).length > 0;
  const decodeParms = hasParameters ? `/DecodeParms ${dictionary(parameters)}` : '';
  const objects = [
    '<< /Type /Catalog /Pages 2 0 R >>',
    '<< /Type /Pages /Kids [4 0 R] /Count 1 >>',
    `<< /Length ${stream.length} /Filter /${filter} ${decodeParms} >>\n` +
      `stream\n${Buffer.from(stream).toString('latin1')}\nendstream`,
    '<< /Type /Page /Parent 2 0 R /MediaBox [0 0 1 1] /Resources << >> >>',
  ];
  let body = '%PDF-1.4\n';
  let table = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  objects.forEach((object, index) => {
    table += `${String(body.length).padStart(10, '0')} 00000 n \n`;
    body += `${index + 1} 0 obj\n${object}\nendobj\n`;
  });
  const trailer = `trailer\n<< /Size ${objects.length + 1} /Root 1 0 R >>\n`;
  return Buffer.from(`${body}${table}${trailer}startxref\n${body.length}\n%%EOF\n`, 'latin1');
}

/** What qpdf reads from `stream`. Throws even on a warning. Needs `qpdf`. */
export function qpdfDecode(
  stream: Uint8Array,
  filter: string,
  parameters: Record<string, number> = {},
): Uint8Array {
  return withFile(wrapPdf(stream, filter, parameters), (path) => {
    const flags = ['--show-object=3', '--filtered-stream-data'];
    return outputOf('qpdf', [...flags, path]);
  });
}

/** Sends `input` through a filter of Ghostscript, such as `LZWEncode` or `LZWDecode`. Needs `gs`. */
export function ghostscriptFilter(
  input: Uint8Array,
  filter: string,
  parameters: Record<string, number> = {},
): Uint8Array {
  const recordLength = filter === 'RunLengthEncode' ? '0' : '';
  const applied = `${dictionary(parameters)} ${recordLength} /${filter} filter`;
  const isEncoder = filter.endsWith('Encode');
  const program = `
    /from (%stdin) (r) file ${isEncoder ? '' : applied} def
    /to (%stdout) (w) file ${isEncoder ? applied : ''} def
    { from 4096 string readstring exch to exch writestring not { exit } if } loop
    to closefile`;
  return outputOf('gs', ['-q', '-dNODISPLAY', '-dBATCH', '-c', program], input);
}

/** A GIF file of one row, in which colour i is the grey i, that holds `imageData` as it is. */
export function wrapGif(imageData: Uint8Array, width: number): Uint8Array {
  const size = [width & 0xff, width >> 8, 1, 0];
  const greys = Array.from({ length: 3 * 256 }, (_, index) => Math.floor(index / 3));
  const screen = [...Buffer.from('GIF89a'), ...size, 0xf7, 0, 0, ...greys];
  const descriptor = [0x2c, 0, 0, 0, 0, ...size, 0];
  return Buffer.concat([Buffer.from([...screen, ...descriptor]), imageData, Buffer.of(0x3b)]);
}

/** The pixels that giflib reads from `imageData`. Needs `giftext`. */
export function giflibDecode(imageData: Uint8Array, width: number): Uint8Array {
  return outputOf('giftext', ['-r'], wrapGif(imageData, width));
}

/** The pixels that ImageMagick reads from `imageData`. Needs `convert`. */
export function imageMagickDecode(imageData: Uint8Array, width: number): Uint8Array {
  return outputOf('convert', ['gif:-', '-depth', '8', 'gray:-'], wrapGif(imageData, width));
}

/** The image as gifsicle compresses it, with the colours in use numbered from 0. Needs `gifsicle`. */
export function gifsicleRewrite(imageData: Uint8Array, width: number): Uint8Array {
  const file = outputOf('gifsicle', [], wrapGif(imageData, width));
  // The screen takes 13 bytes, and the image's descriptor 10.
  const paletteLength = 3 * (2 << (file[10] & 7));
  return file.subarray(13 + paletteLength + 10, -1);
}

function outputOf(tool: string, args: string[], input?: Uint8Array): Uint8Array {
  return new Uint8Array(execFileSync(tool, args, { input, stdio: 'pipe', maxBuffer: 2 ** 30 }));
}

function withFile<Result>(content: Uint8Array, job: (path: string) => Result): Result {
  const folder = mkdtempSync(join(tmpdir(), 'dopql-test-'));
  try {
    const path = join(folder, 'document');
    writeFileSync(path, content);
    return job(path);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The bytes that one of these tools reads, or its complaint. A tool that cannot be run throws. */
export function verdictOf(read: () => Uint8Array): { bytes: Uint8Array } | { refusal: string } {
  try {
    return { bytes: read() };
  } catch (error) {
    const { status, stderr } = error as { status?: number | null; stderr?: Buffer };
    if (!status) throw error;
    return { refusal: `${status}: ${stderr}` };
  }
}
