/**
 * Translates a loop to one WebAssembly function, `run(base, fuel, outputLength): exit`.
 *
 * The function starts at the loop's `p`. It leaves when the loop ends, or at a `q` that would jump
 * back once the fuel or the output buffer is used up. It knows nothing of the limits: its caller
 * enters it only where they cannot be passed, and leaves the last stretch to the interpreter.
 */
import { MAX_CELL } from '../language.js';
import { assembleModule, Assembler, Op } from './assembler.js';
import {
  MARGIN,
  maxBase,
  OUTPUT_ADDRESS,
  OUTPUT_STOP_ADDRESS,
  REACH,
  REGISTERS_ADDRESS,
} from './layout.js';
import { asTransfer, type Loop, type Node } from './tree.js';

/** A place where the function can leave. Exit 0 is the end of the loop. */
export interface Exit {
  /** The `p` of each loop that is still running, outermost first. The run resumes at the last. */
  loops: number[];
  /** The pointer, as an offset from the anchor. */
  offset: number;
  /** Steps that are done but not yet taken from the fuel, which pays for whole turns only. */
  unpaidSteps: number;
}

export interface Translation {
  binary: Uint8Array<ArrayBuffer>;
  exits: Exit[];
  /** No call takes more steps than this. */
  maxCallSteps: number;
  /** How many `o` the code has. Each prints at most once between two checks of the output. */
  outputCommands: number;
}

// The locals. The first three are the parameters, and are stored as the registers on leaving.
const BASE = 0;
const FUEL = 1;
const OUTPUT_LENGTH = 2;
const EXIT = 3;
const TURNS = 4;
const SUM = 5;

/** Loops nested deeper than this all get the same overdraft. */
const MAX_OVERDRAFT_LEVEL = 6;

const MAX_SMALL_NODES = 12;
/** A skipped loop is one step, so a transfer that adds to more cells than this is tested first. */
const MAX_UNTESTED_ADDITIONS = 8;

/** The least and the most that a cell can hold at some point in the code. */
type Range = readonly [least: number, most: number];

/** Translates `loop`, for calls that are each given `fuel` steps. */
export function translate(loop: Loop, fuel: number): Translation {
  return new Translator(fuel).translate(loop);
}

class Translator {
  private readonly code = new Assembler();
  private readonly exits: Exit[] = [{ loops: [], offset: 0, unpaidSteps: 1 }];
  private readonly openLoops: Loop[] = [];
  /** The pointer is `offset` cells from the anchor: moves cost nothing until a loop needs them. */
  private offset = 0;
  /** What is known of cells, by offset. Forgotten wherever two paths meet. */
  private readonly ranges = new Map<number, Range>();
  private leaveLabel = 0;
  private maxOverdraft = 0;
  private outputCommands = 0;
  /** A bound on the steps between two checks of the fuel, when the code only runs forwards. */
  private uncheckedSteps = 1;

  constructor(private readonly fuel: number) {}

  translate(loop: Loop): Translation {
    const { code } = this;
    this.keepAnchorInside();
    code.nest(Op.block, (label) => {
      this.leaveLabel = label;
      this.loop(loop);
    });
    for (const local of [BASE, FUEL, OUTPUT_LENGTH]) {
      code
        .constant(4 * local)
        .get(local)
        .access(Op.store, REGISTERS_ADDRESS);
    }
    code.get(EXIT);
    return {
      binary: assembleModule(code.bytes, SUM - OUTPUT_LENGTH),
      exits: this.exits,
      maxCallSteps: this.fuel + this.maxOverdraft + this.uncheckedSteps,
      outputCommands: this.outputCommands,
    };
  }

  private node(node: Node, within: Loop): void {
    if (node.kind === 'loop') this.loop(node);
    else if (node.kind === 'output') this.print();
    else if (node.kind === 'add') this.add(node.by);
    else {
      // A loop with a reach has been checked as a whole, and relies on the anchor staying put.
      if (within.reach === undefined && Math.abs(this.offset + node.by) > REACH) this.moveAnchor(0);
      this.offset += node.by;
    }
  }

  private loop(loop: Loop): void {
    if (this.range(this.offset)[1] === 0) return;
    const transfer = asTransfer(loop);
    if (transfer) {
      // What `transfer` learns of the cells allows for no turns, so it holds on both paths.
      const allTurns = (): void => this.transfer(transfer, loop.turnSteps);
      return transfer.size > MAX_UNTESTED_ADDITIONS ? this.ifNotZero(allTurns) : allTurns();
    }

    const { offset } = this;
    const repeat = (): void => {
      this.code.nest(Op.loop, (again) => {
        this.ranges.clear();
        this.turn(loop);
        this.ifNotZero(() => this.repeatOrLeave(loop, again));
      });
    };
    this.openLoops.push(loop);
    this.ifNotZero(() => {
      if (!isSmall(loop)) return repeat();
      // Most small loops are conditions. With their first turn written out, they keep what is known
      // of the cells, and avoid the padding and the stack check that V8 puts at a loop's head.
      this.turn(loop);
      this.ifNotZero(repeat);
    });
    this.openLoops.pop();
    this.ranges.clear();
    this.ranges.set(offset, [0, 0]);
  }

  /** One turn of `loop`, up to its `q`. Leaves `offset` as it was. */
  private turn(loop: Loop): void {
    const { offset } = this;
    const [least, most] = this.range(offset);
    this.ranges.set(offset, [Math.max(least, 1), most]);
    for (const node of loop.body) this.node(node, loop);
    this.moveAnchor(offset);
    this.code.get(FUEL).constant(loop.turnSteps).op(Op.subtract).set(FUEL);
    // Once for a turn that is being paid, and once for a turn that is under way.
    this.uncheckedSteps += 2 * loop.turnSteps;
  }

  /** Runs `body` if the current cell is not zero. Tests only where that is not known. */
  private ifNotZero(body: () => void): void {
    const [least, most] = this.range(this.offset);
    if (least > 0) body();
    else if (most > 0) this.load(this.offset).nest(Op.if, body);
  }

  private repeatOrLeave(loop: Loop, again: number): void {
    const { code, openLoops } = this;
    // Only the outermost loop can be re-entered, so inner ones may overdraw the fuel, each level
    // more than the last. The function then leaves at the outermost level with short enough turns.
    const overdraft = Math.min(openLoops.length - 1, MAX_OVERDRAFT_LEVEL) * this.fuel;
    this.maxOverdraft = Math.max(this.maxOverdraft, overdraft);
    code.get(FUEL).constant(-overdraft).op(Op.greaterThan);
    if (loop.prints) {
      code.get(OUTPUT_LENGTH).constant(0).access(Op.load, OUTPUT_STOP_ADDRESS);
      code.op(Op.lessThan).op(Op.and);
    }
    code.branch(Op.brIf, again);

    code.constant(this.exits.length).set(EXIT).branch(Op.br, this.leaveLabel);
    this.exits.push({
      loops: openLoops.map(({ start }) => start),
      offset: this.offset,
      // The run resumes at the `p`, which will count in place of the `q` that has just been paid.
      unpaidSteps: openLoops.reduce((sum, { stepsBefore }) => sum + stepsBefore, -1),
    });
  }

  /** Does all the turns of a counting loop at once, with no branch. */
  private transfer(additions: Map<number, number>, turnSteps: number): void {
    const { code, offset } = this;
    const [fewestTurns, mostTurns] = this.range(offset);
    this.load(offset).set(TURNS);
    for (const [distance, by] of additions) {
      const added: Range =
        by > 0 ? [fewestTurns * by, mostTurns * by] : [mostTurns * by, fewestTurns * by];
      this.addClamped(offset + distance, added, () => code.get(TURNS).constant(by).op(Op.multiply));
    }
    this.storeConstant(offset, 0);
    code.get(FUEL).get(TURNS).constant(turnSteps).op(Op.multiply).op(Op.subtract).set(FUEL);
    this.uncheckedSteps += mostTurns * turnSteps;
  }

  private add(by: number): void {
    this.addClamped(this.offset, [by, by], () => this.code.constant(by));
  }

  /** Adds what `pushAddend` computes, which lies in `added`. Clamps only where that can matter. */
  private addClamped(offset: number, added: Range, pushAddend: () => void): void {
    const { code } = this;
    const [least, most] = this.range(offset).map((bound, side) => bound + added[side]);
    if (clamp(least) === clamp(most)) return this.storeConstant(offset, clamp(least));
    code.get(BASE);
    this.load(offset);
    pushAddend();
    code.op(Op.add);
    if (least < 0) this.boundBy(0, Op.greaterThan);
    if (most > MAX_CELL) this.boundBy(MAX_CELL, Op.lessThan);
    code.access(Op.storeByte, MARGIN + offset);
    this.ranges.set(offset, [clamp(least), clamp(most)]);
  }

  /** Keeps the value on the stack if it compares so with `bound`, and else replaces it by that. */
  private boundBy(bound: number, comparison: number): void {
    this.code.tee(SUM).constant(bound).get(SUM).constant(bound).op(comparison).op(Op.select);
  }

  private print(): void {
    const { code } = this;
    this.outputCommands++;
    code.get(OUTPUT_LENGTH);
    this.load(this.offset).access(Op.storeByte, OUTPUT_ADDRESS);
    code.get(OUTPUT_LENGTH).constant(1).op(Op.add).set(OUTPUT_LENGTH);
  }

  /** Moves the anchor so that the pointer is `offset` cells from it. */
  private moveAnchor(offset: number): void {
    const distance = this.offset - offset;
    if (distance === 0) return;
    this.code.get(BASE).constant(distance).op(Op.add).set(BASE);
    this.keepAnchorInside();
    const current = this.range(this.offset);
    this.offset = offset;
    this.ranges.clear();
    this.ranges.set(offset, current);
  }

  private keepAnchorInside(): void {
    const { code } = this;
    code.get(BASE).constant(maxBase()).op(Op.greaterThanUnsigned);
    code.nest(Op.if, () => code.get(BASE).callImport().set(BASE));
  }

  private load(offset: number): Assembler {
    const [least, most] = this.range(offset);
    if (least === most) return this.code.constant(least);
    return this.code.get(BASE).access(Op.loadByte, MARGIN + offset);
  }

  private storeConstant(offset: number, value: number): void {
    this.code
      .get(BASE)
      .constant(value)
      .access(Op.storeByte, MARGIN + offset);
    this.ranges.set(offset, [value, value]);
  }

  private range(offset: number): Range {
    return this.ranges.get(offset) ?? [0, MAX_CELL];
  }
}

/** A loop that prints is never written twice, since the output buffer has room for each `o` once. */
function isSmall({ body, prints }: Loop): boolean {
  return !prints && body.length <= MAX_SMALL_NODES && body.every(({ kind }) => kind !== 'loop');
}

function clamp(value: number): number {
  return Math.max(0, Math.min(value, MAX_CELL));
}
