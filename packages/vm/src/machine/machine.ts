/** The plain machine: one command a step, exactly as the language defines them. */
import {
  ByteWriter,
  commandLimit,
  isPieces,
  outputLimit,
  readLimit,
  type BytesOrString,
  type Pieces,
} from '@dopql/internal';
import {
  DECREMENT,
  INCREMENT,
  LEFT,
  LOOP_END,
  LOOP_START,
  MAX_CELL,
  OUTPUT,
  RIGHT,
  TAPE_LENGTH,
} from '../language.js';
import {
  DEFAULT_MAX_OUTPUT_LENGTH,
  tooManySteps,
  tooMuchOutput,
  type Culprit,
  type RunOptions,
} from '../limits.js';
import { commandsOf } from '../source/commands.js';
import { parse, type Program } from '../source/parse.js';
import { asSource, type AnySource } from '../source/source.js';

/**
 * A machine that is stepped by its caller, for debuggers. `run` gives the same results faster.
 *
 * @example
 * ```js
 * import { Machine } from '@dopql/vm';
 *
 * const machine = new Machine('iii r i');
 * while (machine.step());
 * console.log(machine.steps, machine.pointer, machine.tape[0]); // => 5 1 3
 * ```
 */
export class Machine {
  /** The program, as `parse` gives it. */
  readonly program: Program;
  /** The 10,000 cells. They may be changed between steps. */
  readonly tape: Uint8Array<ArrayBuffer> = new Uint8Array(TAPE_LENGTH);

  private cell = 0;
  private next = 0;
  private executed = 0;
  private readonly printed: ByteWriter;
  private readonly maxSteps: number;
  private readonly maxOutputLength: number;
  private readonly source: AnySource;

  /** Parses a source and stops before its first command. There is no step limit by default. */
  constructor(input: BytesOrString | Pieces, options: RunOptions = {}) {
    const source = asSource(input);
    this.program = parse(
      isPieces(source) ? commandsOf(source, { maxCommands: commandLimit(options) }) : source,
      options,
    );
    this.maxOutputLength = outputLimit(options, DEFAULT_MAX_OUTPUT_LENGTH);
    this.printed = new ByteWriter(64, this.maxOutputLength);
    this.maxSteps = readLimit(options.maxSteps, 'maxSteps', Infinity);
    this.source = source;
  }

  /** The index of the current cell. */
  get pointer(): number {
    return this.cell;
  }

  /** The index of the next command in `program`; the number of commands once halted. */
  get position(): number {
    return this.next;
  }

  /** The next command's offset in the source; the source's length once halted. */
  get offset(): number {
    return this.halted ? this.source.length : this.program.offsets[this.next];
  }

  /** How many commands have been executed. */
  get steps(): number {
    return this.executed;
  }

  /** What has been printed so far: a view, not a copy, which later steps leave as it is. */
  get output(): Uint8Array<ArrayBuffer> {
    return this.printed.bytes.subarray(0, this.printed.length);
  }

  /** Whether the program has ended. */
  get halted(): boolean {
    return this.next === this.program.commands.length;
  }

  /**
   * Executes one command and returns true, or returns false if the program has ended. If the
   * command would exceed a limit, this throws and changes nothing.
   */
  step(): boolean {
    if (this.halted) return false;
    const { tape, cell, program } = this;
    switch (program.commands[this.next]) {
      case LEFT:
        this.cell = cell === 0 ? TAPE_LENGTH - 1 : cell - 1;
        break;
      case RIGHT:
        this.cell = cell === TAPE_LENGTH - 1 ? 0 : cell + 1;
        break;
      case INCREMENT:
        if (tape[cell] < MAX_CELL) tape[cell]++;
        break;
      case DECREMENT:
        if (tape[cell] > 0) tape[cell]--;
        break;
      case OUTPUT:
        if (this.printed.length >= this.maxOutputLength)
          throw tooMuchOutput(this.maxOutputLength, this.culprit());
        this.printed.writeByte(tape[cell]);
        break;
      case LOOP_START:
        if (tape[cell] === 0) this.next = program.matches[this.next];
        break;
      case LOOP_END:
        if (this.executed >= this.maxSteps) throw tooManySteps(this.maxSteps, this.culprit());
        if (tape[cell] !== 0) this.next = program.matches[this.next];
        break;
    }
    this.next++;
    this.executed++;
    return true;
  }

  /** The innermost running loop, or else the next command. */
  private culprit(): Culprit {
    const { source, program, next } = this;
    for (let position = next - 1; position >= 0; position--) {
      const command = program.commands[position];
      if (command === LOOP_START) return { source, position, isLoop: true };
      if (command === LOOP_END) position = program.matches[position];
    }
    return { source, position: next, isLoop: false };
  }
}
