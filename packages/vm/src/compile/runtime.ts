/** The WebAssembly memory of one run, and the passage between the interpreter and compiled loops. */
import { checkLittleEndian } from '@dopql/internal';
import { TAPE_LENGTH } from '../language.js';
import type { State } from '../run/state.js';
import {
  CHUNK_LENGTH,
  MARGIN,
  MAX_NODES,
  MEMORY_PAGES,
  OUTPUT_ADDRESS,
  recentre,
  REGISTERS_ADDRESS,
} from './layout.js';
import { translate } from './translate.js';
import type { Loop } from './tree.js';

/** A loop that is ready to run. */
export interface CompiledLoop {
  /** No call of `enter` takes more steps than this. */
  maxCallSteps: number;
  /** The output limit must allow this many more bytes, or `enter` could pass it. */
  outputCommands: number;
  /** Goes on from the loop's `p` for one slice. Needs less than a chunk in the output buffer. */
  enter(): void;
}

type Run = (base: number, fuel: number, outputLength: number) => number;

/** Its constructor and `compile` throw where WebAssembly is missing, unusable or out of memory. */
export class Runtime {
  private readonly imports: WebAssembly.Imports;
  private readonly registers: Int32Array;

  /** Moves the tape and the output buffer of `state` into a new memory, where both tiers use them. */
  constructor(private readonly state: State) {
    checkLittleEndian();
    const memory = new WebAssembly.Memory({ initial: MEMORY_PAGES, maximum: MEMORY_PAGES });
    const bytes = new Uint8Array(memory.buffer);
    this.imports = { vm: { memory, recentre: (base: number) => recentre(bytes, base) } };
    this.registers = new Int32Array(memory.buffer, REGISTERS_ADDRESS, 4);

    bytes.set(state.tape);
    bytes.set(state.output, OUTPUT_ADDRESS);
    state.tape = bytes.subarray(0, TAPE_LENGTH);
    // Room is checked only where a loop jumps back, so each `o` may print once past the chunk.
    state.output = bytes.subarray(OUTPUT_ADDRESS, OUTPUT_ADDRESS + CHUNK_LENGTH + MAX_NODES);
  }

  /** Compiles `loop`, whose `q` is at `end`, to run about `fuel` steps a call. */
  compile(loop: Loop, end: number, fuel: number): CompiledLoop {
    const { state, registers } = this;
    const { binary, exits, maxCallSteps, outputCommands } = translate(loop, fuel);
    const instance = new WebAssembly.Instance(new WebAssembly.Module(binary), this.imports);
    const run = instance.exports.run as Run;
    return {
      maxCallSteps,
      outputCommands,
      enter(): void {
        registers[3] = Math.min(CHUNK_LENGTH, state.outputEnd - outputCommands + 1);
        const { loops, offset, unpaidSteps } =
          exits[run(state.pointer - MARGIN, fuel, state.outputLength)];
        state.pointer = registers[0] + MARGIN + offset;
        state.steps += fuel - registers[1] + unpaidSteps;
        state.outputLength = registers[2];
        for (let level = 0; level < loops.length - 1; level++) state.openLoops.push(loops[level]);
        state.position = loops.length > 0 ? loops[loops.length - 1] : end + 1;
      },
    };
  }
}
