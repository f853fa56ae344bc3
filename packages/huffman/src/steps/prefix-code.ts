/** Any prefix code, given as its codewords: writing with it, and reading a codeword at a time. */
import { checkString, CodecError, wrongType } from '@dopql/internal';
import { badCodewords, sortPrefixFree } from '../codes/prefix-free.js';

/** Each symbol's codeword, a string of `0` and `1`: as an object, a `Map` or an array of pairs. */
export type Codewords =
  Readonly<Record<string, string>> | Iterable<readonly [symbol: string, codeword: string]>;

/** One symbol and its place among the bits. */
export interface PrefixCodeStep {
  symbol: string;
  /** Its bits, which are also the path from the root of the code's tree. */
  codeword: string;
  /** How many bits come before it. */
  position: number;
}

/** A message and its bits, side by side. */
export interface PrefixCodeSteps {
  steps: PrefixCodeStep[];
  symbols: string[];
  bits: string;
}

const quoted = (symbol: string): string => JSON.stringify(symbol);

/** Checks that the codewords are a prefix code, and returns them by symbol. */
function readCode(codewords: Codewords): Map<string, string> {
  if (typeof codewords !== 'object' || codewords === null) {
    throw wrongType('codewords', 'an object, a Map or an array of pairs', codewords);
  }
  const pairs: unknown[] =
    Symbol.iterator in codewords ? Array.from(codewords) : Object.entries(codewords);
  const code = new Map<string, string>();
  for (const [index, pair] of pairs.entries()) {
    const [symbol, codeword]: unknown[] = Array.isArray(pair) ? pair : [];
    if (typeof symbol !== 'string')
      throw badCodewords(`entry ${index} must pair a string with its codeword`);
    if (code.has(symbol)) throw badCodewords(`${quoted(symbol)} has two codewords`);
    if (typeof codeword !== 'string' || !/^[01]+$/.test(codeword)) {
      throw badCodewords(`the codeword of ${quoted(symbol)} must be a string of 0 and 1`);
    }
    code.set(symbol, codeword);
  }
  sortPrefixFree(code);
  return code;
}

/** Writes a message, whose symbols are a string's code points or an array's strings. */
export function prefixEncodeSteps(
  message: string | readonly string[],
  codewords: Codewords,
): PrefixCodeSteps {
  if (typeof message !== 'string' && !Array.isArray(message)) {
    throw wrongType('the message', 'a string or an array', message);
  }
  const symbols: string[] = Array.from(message);
  const code = readCode(codewords);
  let bits = '';
  const steps = symbols.map((symbol, offset) => {
    const codeword = code.get(symbol);
    if (codeword === undefined) {
      throw new CodecError('INVALID_ARGUMENT', `symbol ${offset} of the message has no codeword`, {
        offset,
      });
    }
    bits += codeword;
    return { symbol, codeword, position: bits.length - codeword.length };
  });
  return { steps, symbols, bits };
}

/** Throws unless `bits` is a string of `0` and `1`. */
export function checkBits(bits: string): void {
  checkString(bits, 'the bits');
  const stray = bits.search(/[^01]/);
  if (stray >= 0) {
    const message = `the bits have something other than 0 or 1 at offset ${stray}`;
    throw new CodecError('INVALID_DATA', message, { offset: stray });
  }
}

/** Reads a string of `0` and `1`. The code need not be complete. Offsets in errors count bits. */
export function prefixDecodeSteps(bits: string, codewords: Codewords): PrefixCodeSteps {
  const code = [...readCode(codewords)];
  checkBits(bits);
  const steps: PrefixCodeStep[] = [];
  for (let position = 0; position < bits.length;) {
    const entry = code.find(([, codeword]) => bits.startsWith(codeword, position));
    if (!entry) {
      const rest = bits.slice(position);
      const at = { offset: position };
      throw code.some(([, codeword]) => codeword.startsWith(rest))
        ? new CodecError('TRUNCATED', `the bits end within the codeword at offset ${position}`, at)
        : new CodecError('INVALID_DATA', `no codeword starts at offset ${position}`, at);
    }
    const [symbol, codeword] = entry;
    steps.push({ symbol, codeword, position });
    position += codeword.length;
  }
  return { steps, symbols: steps.map((step) => step.symbol), bits };
}
