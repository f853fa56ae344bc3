/** Writes the WebAssembly binary format (Core Specification 1.0, chapter 5), as far as loops need it. */
import { MEMORY_PAGES } from './layout.js';

/** The opcodes in use. Every value is an i32. */
export const Op = {
  block: 0x02,
  loop: 0x03,
  if: 0x04,
  end: 0x0b,
  br: 0x0c,
  brIf: 0x0d,
  call: 0x10,
  select: 0x1b,
  localGet: 0x20,
  localSet: 0x21,
  localTee: 0x22,
  load: 0x28,
  loadByte: 0x2d,
  store: 0x36,
  storeByte: 0x3a,
  const: 0x41,
  lessThan: 0x48,
  greaterThan: 0x4a,
  greaterThanUnsigned: 0x4b,
  add: 0x6a,
  subtract: 0x6b,
  multiply: 0x6c,
  and: 0x71,
} as const;

const I32 = 0x7f;
const NO_RESULT = 0x40;
const FUNCTION_TYPE = 0x60;
const Section = { type: 1, import: 2, function: 3, export: 7, code: 10 } as const;
const Kind = { function: 0, memory: 2 } as const;

/** The instructions of one function. Methods chain, in the order of the stack machine. */
export class Assembler {
  readonly bytes: number[] = [];
  /** How many blocks are open. A block's label is the value of this before it was opened. */
  private depth = 0;

  op(opcode: number): this {
    this.bytes.push(opcode);
    return this;
  }

  constant(value: number): this {
    this.bytes.push(Op.const);
    // Signed LEB128 ends once the rest is all copies of the sign bit.
    for (; value < -0x40 || value >= 0x40; value >>= 7) this.bytes.push((value & 0x7f) | 0x80);
    return this.op(value & 0x7f);
  }

  get(local: number): this {
    return this.op(Op.localGet).op(local);
  }

  set(local: number): this {
    return this.op(Op.localSet).op(local);
  }

  tee(local: number): this {
    return this.op(Op.localTee).op(local);
  }

  /** A load or store at `offset` bytes past the address on the stack. */
  access(opcode: number, offset: number): this {
    const alignment = 0;
    this.bytes.push(opcode, alignment, ...unsigned(offset));
    return this;
  }

  /** Calls the one imported function. */
  callImport(): this {
    return this.op(Op.call).op(0);
  }

  /** A `block`, `loop` or `if` around what `body` writes. `body` is given the label. */
  nest(opcode: number, body: (label: number) => void): this {
    this.op(opcode).op(NO_RESULT);
    body(this.depth++);
    this.depth--;
    return this.op(Op.end);
  }

  /** A `br` or `br_if`. */
  branch(opcode: number, label: number): this {
    this.bytes.push(opcode, ...unsigned(this.depth - 1 - label));
    return this;
  }
}

/** A module that imports `vm.memory` and `vm.recentre(i32): i32`, and exports `run(i32 × 3): i32`. */
export function assembleModule(
  instructions: number[],
  localCount: number,
): Uint8Array<ArrayBuffer> {
  const magicAndVersion = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
  const [recentreType, runType, runIndex] = [0, 1, 1];
  const body = list([[localCount, I32]]).concat(instructions, Op.end);
  return new Uint8Array(
    magicAndVersion.concat(
      section(Section.type, [
        [FUNCTION_TYPE, ...sized([I32]), ...sized([I32])],
        [FUNCTION_TYPE, ...sized([I32, I32, I32]), ...sized([I32])],
      ]),
      section(Section.import, [
        [...name('vm'), ...name('memory'), Kind.memory, 1, MEMORY_PAGES, MEMORY_PAGES],
        [...name('vm'), ...name('recentre'), Kind.function, recentreType],
      ]),
      section(Section.function, [[runType]]),
      section(Section.export, [[...name('run'), Kind.function, runIndex]]),
      section(Section.code, [sized(body)]),
    ),
  );
}

function section(id: number, entries: number[][]): number[] {
  return [id].concat(sized(list(entries)));
}

function list(entries: number[][]): number[] {
  return unsigned(entries.length).concat(...entries);
}

function name(text: string): number[] {
  return sized(Array.from(text, (letter) => letter.charCodeAt(0)));
}

function sized(bytes: number[]): number[] {
  return unsigned(bytes.length).concat(bytes);
}

function unsigned(value: number): number[] {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...unsigned(value >>> 7)];
}
