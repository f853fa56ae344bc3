/** A naive reader of DEFLATE, a bit at a time, that tells tests what blocks and codes were written. */

const HEADER_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];
const FIXED = [
  Array.from({ length: 288 }, (_, s) => (s < 144 ? 8 : s < 256 ? 9 : s < 280 ? 7 : 8)),
  Array<number>(32).fill(5),
];

/** A block's form, and the lengths of each code that it uses. */
export interface Block {
  form: 'stored' | 'fixed' | 'dynamic';
  codes: number[][];
}

/** Lists the blocks of valid raw DEFLATE. */
export function readBlocks(bytes: Uint8Array): Block[] {
  let at = 0;
  function bits(count: number): number {
    let value = 0;
    for (let i = 0; i < count; i++, at++) value |= ((bytes[at >> 3] >> (at & 7)) & 1) << i;
    return value;
  }

  function symbolReader(lengths: number[]): () => number {
    // A codeword is kept behind a leading 1, so that its length shows.
    const symbols = new Map<number, number>();
    for (let length = 1, code = 0; length <= 15; length++, code *= 2) {
      lengths.forEach((own, symbol) => own === length && symbols.set(2 ** length + code++, symbol));
    }
    return () => {
      for (let codeword = 1; codeword < 2 ** 16; codeword = 2 * codeword + bits(1)) {
        const symbol = symbols.get(codeword);
        if (symbol !== undefined) return symbol;
      }
      throw new Error(`no codeword at bit ${at}`);
    };
  }

  function readCodes(): number[][] {
    const [literals, distances, listed] = [257 + bits(5), 1 + bits(5), 4 + bits(4)];
    const header = Array<number>(19).fill(0);
    for (const symbol of HEADER_ORDER.slice(0, listed)) header[symbol] = bits(3);
    const next = symbolReader(header);
    const lengths: number[] = [];
    while (lengths.length < literals + distances) {
      const symbol = next();
      const run = symbol < 16 ? 1 : symbol < 18 ? 3 + bits(symbol - 14) : 11 + bits(7);
      const length = symbol < 16 ? symbol : symbol === 16 ? lengths[lengths.length - 1] : 0;
      lengths.push(...Array<number>(run).fill(length));
    }
    return [lengths.slice(0, literals), lengths.slice(literals), header];
  }

  function skipSymbols(codes: number[][]): void {
    const [nextSymbol, nextDistance] = codes.map(symbolReader);
    for (let symbol; (symbol = nextSymbol()) !== 256;) {
      if (symbol < 256) continue;
      bits(symbol < 265 || symbol === 285 ? 0 : (symbol - 261) >> 2);
      bits((nextDistance() >> 1) - 1);
    }
  }

  const blocks: Block[] = [];
  for (let isLast = 0; !isLast;) {
    isLast = bits(1);
    const form = (['stored', 'fixed', 'dynamic'] as const)[bits(2)];
    const codes = form === 'stored' ? [] : form === 'fixed' ? FIXED : readCodes();
    if (form === 'stored') {
      bits(-at & 7);
      const length = bits(16);
      at += 16 + 8 * length;
    } else skipSymbols(codes);
    blocks.push({ form, codes });
  }
  return blocks;
}
