/** The memory that compiled loops share with the interpreter, and the bounds on what is compiled. */
import { TAPE_LENGTH } from '../language.js';

/** Larger loops stay in the interpreter, though the loops inside them may be compiled. */
export const MAX_COMMANDS = 262_144;
export const MAX_NODES = 8192;
export const MAX_NESTING = 48;

/**
 * Compiled code never wraps the pointer. It addresses cells at fixed offsets from an anchor cell,
 * and when the anchor comes within `MARGIN` cells of an edge, the tape is rotated under it.
 */
export const MARGIN = 2000;
/** Half the margin is for the way from the anchor to a loop, and half for the way within it. */
export const REACH = 1000;

/** Output is delivered in chunks of about this length. */
export const CHUNK_LENGTH = 65_536;

// The tape lies at address 0, followed by as much scratch space for rotating it.
export const REGISTERS_ADDRESS = 20_000;
/** The fourth register: a loop that prints leaves once the output buffer holds this many bytes. */
export const OUTPUT_STOP_ADDRESS = 20_012;
export const OUTPUT_ADDRESS = 20_016;
export const MEMORY_PAGES = 2;

/** Compiled code holds its anchor as a base, `anchor - MARGIN`, so one unsigned test checks both edges. */
export function maxBase(): number {
  return TAPE_LENGTH - 1 - 2 * MARGIN;
}

/** Rotates the tape so that the anchor of `base` is the middle cell, and returns the new base. */
export function recentre(memory: Uint8Array, base: number): number {
  const first = (base + MARGIN + TAPE_LENGTH / 2) % TAPE_LENGTH;
  memory.copyWithin(TAPE_LENGTH, 0, first);
  memory.copyWithin(0, first, first + TAPE_LENGTH);
  return TAPE_LENGTH / 2 - MARGIN;
}
