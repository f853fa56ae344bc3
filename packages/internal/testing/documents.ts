/** The least TIFF and PDF around one strip or stream, so that libtiff and qpdf can check it. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const TIFF_COMPRESSIONS = { none: 1, lzw: 5, packbits: 32773 };
const STRIP_OFFSETS = 273;
const STRIP_BYTE_COUNTS = 279;
const [SHORT, LONG] = [3, 4];
const TIFF_HEADER_LENGTH = 8;

/** An image of one strip, with little-endian samples. `width` is in pixels and at least 1. */
export interface TiffImage {
  compression: keyof typeof TIFF_COMPRESSIONS;
  width: number;
  height?: number;
  bitsPerSample?: number;
  samplesPerPixel?: number;
  /** 2 for horizontal differences. libtiff applies it with LZW, but not with PackBits. */
  predictor?: number;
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
  ];
  const directory = TIFF_HEADER_LENGTH + strip.length + (strip.length & 1);
  const file = Buffer.alloc(directory + 2 + fields.length * 12 + 4);
  file.write('II*\0', 'latin1');
  file.writeUInt32LE(directory, 4);
  file.set(strip, TIFF_HEADER_LENGTH);
  file.writeUInt16LE(fields.length, directory);
  fields.forEach(([tag, type, value], index) => {
    const at = directory + 2 + index * 12;
    file.writeUInt16LE(tag, at);
    file.writeUInt16LE(type, at + 2);
    file.writeUInt32LE(1, at + 4);
    file.writeUInt32LE(value, at + 8);
  });
  return file;
}

/** The pixels that libtiff reads from `strip`. Needs `tiffcp`. */
export function libtiffDecode(strip: Uint8Array, image: TiffImage): Uint8Array {
  return recompress(wrapTiff(strip, image), 'none', image.height ?? 1);
}

/** The strip that libtiff writes for `pixels`. Needs `tiffcp`. */
export function libtiffEncode(pixels: Uint8Array, image: TiffImage): Uint8Array {
  const { compression, predictor = 1, height = 1 } = image;
  const file = wrapTiff(pixels, { ...image, compression: 'none', predictor: 1 });
  return recompress(file, predictor === 1 ? compression : `${compression}:${predictor}`, height);
}

function recompress(file: Uint8Array, compression: string, rows: number): Uint8Array {
  return withFile(file, (path) => {
    const copy = `${path}.copy`;
    const flags = ['-L', '-m', '0', '-c', compression, '-r', `${rows}`];
    execFileSync('tiffcp', [...flags, path, copy], { stdio: 'pipe' });
    return onlyStrip(readFileSync(copy));
  });
}

function onlyStrip(file: Buffer): Uint8Array {
  const directory = file.readUInt32LE(4);
  const field = (tag: number): number => {
    for (let index = 0; index < file.readUInt16LE(directory); index++) {
      const at = directory + 2 + index * 12;
      if (file.readUInt16LE(at) !== tag || file.readUInt32LE(at + 4) !== 1) continue;
      return file.readUIntLE(at + 8, file.readUInt16LE(at + 2) === SHORT ? 2 : 4);
    }
    throw new Error('libtiff did not write exactly one strip');
  };
  const start = field(STRIP_OFFSETS);
  return new Uint8Array(file.subarray(start, start + field(STRIP_BYTE_COUNTS)));
}

/** A PDF file whose object 3 is `stream`, under a filter such as `LZWDecode`. */
export function wrapPdf(
  stream: Uint8Array,
  filter: string,
  parameters: Record<string, number> = {},
): Uint8Array {
  const entries = Object.entries(parameters).map(([name, value]) => `/${name} ${value}`);
  const decodeParms = entries.length > 0 ? `/DecodeParms << ${entries.join(' ')} >>` : '';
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
    const output = execFileSync('qpdf', [...flags, path], { stdio: 'pipe', maxBuffer: 2 ** 30 });
    return new Uint8Array(output);
  });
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
