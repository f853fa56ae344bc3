/** What sets one LZW format apart from another, and the code widths that follow from it. */

/** Codes run from the literals, through the control codes, to the phrases. */
export interface Dialect {
  /** Names the format in errors. */
  name: string;
  /** The codes below this stand for single bytes. */
  literalCount: number;
  clearCode?: number;
  endCode?: number;
  firstFreeCode: number;
  /** One more than the last code that a phrase can get. */
  tableSize: number;
  minWidth: number;
  maxWidth: number;
  /** Whether codes widen one code sooner than they must. */
  earlyChange?: boolean;
  highBitFirst?: boolean;
  /** Whether codes come in groups of eight, and a clear code or a new width pads its group out. */
  grouped?: boolean;
}

/** The usual layout: literals of `literalBits` bits, then the clear code and the end code. */
export function clearAndEndDialect(name: string, literalBits: number, maxWidth: number): Dialect {
  const clearCode = 1 << literalBits;
  return {
    name,
    // GIF may have room for more literals than a byte holds. Using one of those is an error.
    literalCount: Math.min(clearCode, 256),
    clearCode,
    endCode: clearCode + 1,
    firstFreeCode: clearCode + 2,
    tableSize: 1 << maxWidth,
    minWidth: literalBits + 1,
    maxWidth,
  };
}

/** How many codes after a clear code it takes to fill the reader's table. */
export function codesToFill({ tableSize, firstFreeCode }: Dialect): number {
  return tableSize - firstFreeCode + 1;
}

/** Follows the width of the next code. Writers and readers share it, so they cannot disagree. */
export class CodeWidths {
  width = 0;
  /** How many more codes have this width. Never 0. */
  codesLeft = 0;
  private codesInGroup = 0;

  constructor(private readonly dialect: Dialect) {
    this.restart();
  }

  /** Moves past `count` phrase codes, at most `codesLeft`. Returns the bits of padding after them. */
  advance(count: number): number {
    this.codesInGroup = (this.codesInGroup + count) & 7;
    this.codesLeft -= count;
    return this.codesLeft > 0 ? 0 : this.change(this.width + 1, 1 << this.width);
  }

  /** Moves past a clear code. Returns the bits of padding after it. */
  clear(): number {
    this.codesInGroup++;
    return this.restart();
  }

  private restart(): number {
    const { minWidth, firstFreeCode, earlyChange } = this.dialect;
    // The first code adds nothing to the reader's table, hence the one more.
    return this.change(minWidth, (1 << minWidth) - firstFreeCode + (earlyChange ? 0 : 1));
  }

  private change(width: number, codeCount: number): number {
    const padding = this.dialect.grouped ? (-this.codesInGroup & 7) * this.width : 0;
    this.width = width;
    this.codesLeft = width < this.dialect.maxWidth ? codeCount : Infinity;
    this.codesInGroup = 0;
    return padding;
  }
}
