// Reads the DCT coefficients of a baseline JPEG (ITU-T T.81) that has all its components in one scan.
import { BitReader, createCode } from '@dopql/huffman';

const [SOF0, DHT, RST0, RST7, SOS, DQT, DRI] = [0xc0, 0xc4, 0xd0, 0xd7, 0xda, 0xdb, 0xdd];

/** Where each coefficient of the file's zigzag order is in a block of 8 by 8. */
const ZIGZAG = Array.from({ length: 64 }, (_, at) => at).sort((a, b) => {
  const diagonal = (at) => (at >> 3) + (at & 7);
  return diagonal(a) - diagonal(b) || (diagonal(a) % 2 === 1 ? a - b : b - a);
});

const uint16 = (bytes, at) => (bytes[at] << 8) | bytes[at + 1];

/**
 * Returns `{ width, height, components }` for a `Uint8Array`. A component's `blocks[row][column]` has
 * 64 coefficients, row by row. Multiply them by its `quantization` to get the input of the inverse DCT.
 */
export function readCoefficients(file) {
  if (uint16(file, 0) !== 0xffd8) throw new Error('not a JPEG file');
  const tables = { codes: [], quantizations: [], restartInterval: 0 };
  let image;
  for (let at = 2; file[at] === 0xff;) {
    while (file[at + 1] === 0xff) at++;
    const marker = file[at + 1];
    const body = file.subarray(at + 4, (at += 2 + uint16(file, at + 2)));
    if (marker === DHT) readCodes(body, tables.codes);
    else if (marker === DQT) readQuantizations(body, tables.quantizations);
    else if (marker === DRI) tables.restartInterval = uint16(body, 0);
    else if (marker === SOF0) image = readFrame(body);
    else if (marker === SOS && body[0] === image?.components.length) {
      readScan(body, file.subarray(at), image, tables);
      return image;
    }
  }
  throw new Error('not a baseline JPEG file with one scan');
}

/** A table is a byte that names it, 16 counts, and the symbols. */
function readCodes(body, codes) {
  for (let at = 0; at < body.length;) {
    const name = body[at];
    const counts = body.subarray(at + 1, (at += 17));
    const symbols = body.subarray(at, (at += counts.reduce((sum, count) => sum + count, 0)));
    codes[name] = createCode({ counts, symbols });
  }
}

function readQuantizations(body, quantizations) {
  for (let at = 0; at < body.length; at += 65) {
    const table = (quantizations[body[at]] = new Uint8Array(64));
    ZIGZAG.forEach((place, k) => (table[place] = body[at + 1 + k]));
  }
}

function readFrame(body) {
  const components = Array.from({ length: body[5] }, (_, i) => {
    // Sampling factors have no effect if there is only one component.
    const sampling = body[5] === 1 ? 0x11 : body[7 + 3 * i];
    return { across: sampling >> 4, down: sampling & 15, table: body[8 + 3 * i], blocks: [] };
  });
  return { height: uint16(body, 1), width: uint16(body, 3), components };
}

/** Yields a reader for the bits between restart markers, without the 0 that follows each 0xff. */
function* intervalsOf(data) {
  let bytes = [];
  for (let at = 0; at < data.length; at++) {
    if (data[at] !== 0xff) bytes.push(data[at]);
    else if (data[at + 1] === 0) bytes.push(data[at++]);
    else if (data[at + 1] >= RST0 && data[at + 1] <= RST7) {
      yield new BitReader(Uint8Array.from(bytes));
      bytes = [];
      at++;
    } else if (data[at + 1] !== 0xff) break;
  }
  yield new BitReader(Uint8Array.from(bytes));
}

/** The image is a grid of units. Each has `across` by `down` blocks of each component in turn. */
function readScan(header, data, { width, height, components }, tables) {
  const columns = Math.ceil(width / 8 / Math.max(...components.map(({ across }) => across)));
  const rows = Math.ceil(height / 8 / Math.max(...components.map(({ down }) => down)));
  const intervals = intervalsOf(data);
  let reader, previous;
  for (let unit = 0; unit < rows * columns; unit++) {
    if (unit % (tables.restartInterval || Infinity) === 0) {
      reader = intervals.next().value;
      previous = components.map(() => 0);
    }
    components.forEach(({ across, down, blocks }, i) => {
      const dcCode = tables.codes[header[2 + 2 * i] >> 4];
      const acCode = tables.codes[0x10 | (header[2 + 2 * i] & 15)];
      for (let n = 0; n < across * down; n++) {
        const block = readBlock(reader, dcCode, acCode);
        // The first coefficient is stored as the difference from that of the block before.
        previous[i] = block[0] += previous[i];
        (blocks[Math.floor(unit / columns) * down + Math.floor(n / across)] ??= []).push(block);
      }
    });
  }
  for (const component of components)
    component.quantization = tables.quantizations[component.table];
}

/** Codewords alternate with raw bits: a symbol has a count of zeros, and the size of the next number. */
function readBlock(reader, dcCode, acCode) {
  const block = new Int16Array(64);
  block[0] = readSigned(reader, dcCode.read(reader));
  for (let k = 1; k < 64; k++) {
    const symbol = acCode.read(reader);
    if (symbol === 0) break;
    k += symbol >> 4;
    if (k > 63) throw new Error('a block has more than 64 coefficients');
    block[ZIGZAG[k]] = readSigned(reader, symbol & 15);
  }
  return block;
}

/** A number whose first bit is 0 is negative. */
function readSigned(reader, size) {
  const bits = reader.read(size);
  return bits < 2 ** (size - 1) ? bits - 2 ** size + 1 : bits;
}
