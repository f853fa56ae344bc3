/**
 * The constants of the mixing estimator, found by a search over text, source code and binary data.
 * They are part of the format: a change needs a new version.
 */

/** What a symbol's count gains where it is found. */
export const INCREMENT = 32;
/** What it gains in the suffix of that context, while its own count is below the limit. */
export const SUFFIX_INCREMENT = 15;
export const SUFFIX_LIMIT = 200;
/** A context halves its counts when one passes this, so that it follows change. */
export const COUNT_LIMIT = 14851;

/** A symbol added after an escape starts from this, plus a share of the next by its probability. */
export const ADDED_COUNT = 18;
export const ADDED_INHERITANCE = 27;
/** The same for the symbol of a new context. */
export const FIRST_COUNT = 14;
export const FIRST_INHERITANCE = 10;

/** How much a context leans on its suffix, as a count: a base, and more for each distinct symbol. */
export const LEAN_BASE = 247;
export const LEAN_EACH = 59;
/** The same for that suffix, and for the one after it. */
export const NEAR_LEAN_BASE = 60;
export const NEAR_LEAN_EACH = 40;
export const FAR_LEAN_EACH = 29;
/** The most symbols in a context that is blended. */
export const MAX_BLENDED = 20;

/** Counts added before odds are taken: to the symbol, to the others, and to those of a suffix. */
export const OWN_PRIOR = 4;
export const OTHERS_PRIOR = 39;
export const SUFFIX_PRIOR = 39;

/** Learning rates. A cell's starts higher by the boost, half of which is gone after the decay. */
export const WEIGHT_RATE = 281;
export const CELL_RATE = 27;
export const CELL_BOOST = 92;
export const CELL_DECAY = 12;

/** The first weights of each question's three measurements, in 256ths. */
export const LONE_X = 76;
export const LONE_Y = 106;
export const LONE_Z = 192;
export const BLENDED_X = 220;
export const BLENDED_Y = 20;
export const BLENDED_Z = 72;
export const WIDE_X = 150;
export const WIDE_Y = 20;
export const WIDE_Z = 24;
export const RECENT_X = 140;
export const RECENT_Y = 110;
export const RECENT_Z = 24;
