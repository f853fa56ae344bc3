/** `run --trace` and `--dump`: runs a program one command at a time, and shows what it does. */
import { Machine, type Pieces, type RunOptions } from '@dopql/vm';
import { isTerminal, writeAll } from './io/terminal.js';
import { placesOf } from './places.js';

export interface TraceFlags extends RunOptions {
  trace?: boolean;
  dump?: boolean;
  output?: string;
}

export interface SteppedRun {
  /** The program's output. It runs while this is read. */
  chunks: Iterable<Uint8Array>;
  /** Shows the tape, if that was asked for and the program has ended or met a limit. */
  dump(): void;
}

/** Output is delivered, and signals are heard, after this many steps. */
const TRACED_STEPS = 1024;
const UNTRACED_STEPS = 2 ** 20;

export function runStepped(source: string | Pieces, flags: TraceFlags): SteppedRun {
  const machine = new Machine(source, flags);
  const trace = flags.trace ? new Trace(machine, source) : undefined;
  // On one terminal, the output would otherwise land amid the rows of the trace.
  const holdsOutput = trace && isTerminal(1) && isTerminal(2);
  let limit: unknown;

  function runBatch(): void {
    try {
      if (trace) for (let left = TRACED_STEPS; left > 0 && !machine.halted; left--) trace.step();
      else for (let left = UNTRACED_STEPS; left > 0 && machine.step(); left--);
    } catch (error) {
      limit = error;
    }
    if (!trace || show(trace.takeRows())) return;
    // A closed pipe ends the run quietly, but status 0 would say that the `-o` file was written.
    const code = (flags.output ?? '-') === '-' ? 'EPIPE' : undefined;
    throw Object.assign(new Error('cannot write the trace: broken pipe'), { code });
  }

  const isOver = (): boolean => machine.halted || limit !== undefined;

  function* chunks(): Generator<Uint8Array, void, undefined> {
    let delivered = 0;
    do {
      runBatch();
      const ready = holdsOutput && !isOver() ? 0 : machine.output.length;
      yield machine.output.subarray(delivered, ready);
      delivered = ready;
    } while (!isOver());
    if (limit) throw limit;
  }

  return { chunks: chunks(), dump: () => void (flags.dump && isOver() && show(tapeOf(machine))) };
}

/** Writes to standard error, and returns false if its reader has gone. */
function show(text: string): boolean {
  try {
    writeAll(2, text);
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EPIPE') return false;
    throw error;
  }
}

/** Steps a machine, and keeps a row for each command, with the cell as the command left it. */
class Trace {
  private rows: string;
  private readonly placeOf: (position: number) => string | number;

  constructor(
    private readonly machine: Machine,
    source: string | Pieces,
  ) {
    const places = typeof source === 'string' && placesOf(source, machine.program.offsets);
    this.placeOf = places ? (at) => `${places.lines[at]}:${places.columns[at]}` : (at) => at + 1;
    this.rows = row(
      ['step', places ? 'line:col' : 'number', 'command', 'cell', 'value'],
      TRACE_WIDTHS,
    );
  }

  step(): void {
    const { machine } = this;
    const { position, tape } = machine;
    const command = String.fromCharCode(machine.program.commands[position]);
    const before = tape[machine.pointer];
    machine.step();
    const { steps, pointer } = machine;
    const cells = [steps, this.placeOf(position), command, pointer, tape[pointer]];
    this.rows += row(cells, TRACE_WIDTHS, remarkOn(command, before));
  }

  takeRows(): string {
    const { rows } = this;
    this.rows = '';
    return rows;
  }
}

/** Rows are written before the widest is known, so the columns have fixed widths. */
const TRACE_WIDTHS = [6, 8, 7, 4, 5];
const TAPE_WIDTHS = [4, 5];

function row(cells: (string | number)[], widths: number[], remark = ''): string {
  const aligned = cells.map((cell, column) => String(cell).padStart(widths[column]));
  return `${aligned.join('  ')}${remark && `  ${remark}`}\n`;
}

/** What the columns do not show, for a command that found `value` in its cell. */
function remarkOn(command: string, value: number): string {
  if (command === 'o') return `prints ${value} ${characterOf(value)}`.trimEnd();
  if (command === 'p') return value === 0 ? 'skips the loop' : 'enters the loop';
  if (command === 'q') return value === 0 ? 'leaves the loop' : 'repeats the loop';
  const clamps = (command === 'i' && value === 255) || (command === 'd' && value === 0);
  return clamps ? `stays at ${value}` : '';
}

/** Only printable ASCII, so that a program cannot drive the terminal. */
function characterOf(value: number): string {
  return value >= 0x20 && value < 0x7f ? `'${String.fromCharCode(value)}'` : '';
}

function tapeOf({ tape, pointer, steps, halted }: Machine): string {
  const rows = [...tape.entries()]
    .filter(([cell, value]) => value !== 0 || cell === pointer)
    .map(([cell, value]) => {
      const remark = `${characterOf(value)} ${cell === pointer ? '<- pointer' : ''}`;
      return row([cell, value], TAPE_WIDTHS, remark.trim());
    });
  const title = `The tape ${halted ? 'at the end' : 'at the limit'}, after step ${steps}`;
  return `${title} (cells not listed are 0):\n${row(['cell', 'value'], TAPE_WIDTHS)}${rows.join('')}`;
}
