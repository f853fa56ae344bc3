/** The commands and the tape of diropql. */

/** How many cells the tape has. */
export const TAPE_LENGTH = 10_000;
export const MAX_CELL = 255;

export const DECREMENT = 0x64; // d
export const INCREMENT = 0x69; // i
export const LEFT = 0x6c; // l
export const OUTPUT = 0x6f; // o
export const LOOP_START = 0x70; // p
export const LOOP_END = 0x71; // q
export const RIGHT = 0x72; // r

/** Whether a byte or UTF-16 unit is one of the seven commands. */
export function isCommand(unit: number): boolean {
  return (
    (unit >= OUTPUT && unit <= RIGHT) || unit === LEFT || unit === INCREMENT || unit === DECREMENT
  );
}
