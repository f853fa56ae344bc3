/** The constants of the mixing estimator. They are part of the format: a change needs a new version. */

/** What a symbol's count gains where it is found. */
export const INCREMENT = 32;
/** What it gains in the suffix of that context, while its own count is below the limit. */
export const SUFFIX_INCREMENT = 8;
export const SUFFIX_LIMIT = 200;
/** A context halves its counts when one passes this, so that it follows change. */
export const COUNT_LIMIT = 4000;

/** A symbol added after an escape starts from this, plus a share of the next by its probability. */
export const ADDED_COUNT = 14;
export const ADDED_INHERITANCE = 16;
/** The same for the symbol of a new context. */
export const FIRST_COUNT = 14;
export const FIRST_INHERITANCE = 12;

/** How much a context leans on its suffix, as a count: a base, and more for each distinct symbol. */
export const LEAN_BASE = 30;
export const LEAN_EACH = 30;
/** The same for that suffix, and for the one after it. */
export const SUFFIX_LEAN_BASE = 60;
export const SUFFIX_LEAN_EACH = 40;
export const LAST_LEAN_EACH = 8;
/** The same for a context of one symbol. */
export const LONE_LEAN = 30;

/** Learning rates. A cell's starts higher by the boost, half of which is gone after the decay. */
export const WEIGHT_RATE = 128;
export const CELL_RATE = 12;
export const CELL_BOOST = 80;
export const CELL_DECAY = 12;

/** The first weights of each question's three measurements, in 256ths. */
export const LONE_X = 200;
export const LONE_Y = 20;
export const LONE_Z = 0;
export const FIRST_X = 220;
export const FIRST_Y = 20;
export const FIRST_Z = 0;
export const LATER_X = 220;
export const LATER_Y = 20;
export const LATER_Z = 0;
export const RECENT_X = 240;
export const RECENT_Y = 0;
export const RECENT_Z = 30;
