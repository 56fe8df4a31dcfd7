// Every constraint is a record in one arena, and its reference is the record's offset in 32-bit words:
//
//   id | activity or row | cursor | flags, quality | degree or slot | size | literals… | degree, sum, coefficients…
//                                                                                        └ doubles, GENERAL only ┘
//
// Records start at even offsets, so that the doubles are aligned, and lie in order of id. A collection moves them: only
// the id lasts. Watch schemes reorder the literals of clauses and cardinalities; the terms of other constraints stay
// sorted by falling coefficient.
//
// The kernels are compiled with this file, so it holds nothing but integer constants.

export const CLAUSE = 0;
export const CARDINALITY = 1;
export const GENERAL = 2;
/** A general constraint in big integers. */
export const WIDE = 3;

/** The id modulo 2^31: see id-eras.ts. */
export const ID = 0;
export const ACTIVITY_OR_ROW = 1;
/**
 * Where the last search for a watch ended, or for the false literal of an at-most-one, which watches all. A collection keeps
 * the record's new offset here, and then resets it to 0.
 */
export const CURSOR = 2;
export const FLAGS = 3;
/** A clause's or a cardinality's degree. For other constraints, a number of their propagator's choosing. */
export const DEGREE_OR_SLOT = 4;
export const SIZE = 5;
export const LITERALS = 6;

/** The most work that explaining a literal by an at-most-one counts for. */
export const AT_MOST_ONE_TICKS = 32;

export const KIND_MASK = 3;
/** Clean-up may delete it. */
export const LEARNED = 4;
/** No propagator watches it, and the next collection frees it unless it is a reason. */
export const GARBAGE = 8;
/** Was never watched: it only explains one conflict or one propagation. */
export const TRANSIENT = 16;
/** Set on reasons during a clean-up or a collection. */
export const LOCKED = 32;
/** Has taken part in a conflict since a clean-up last cleared this flag. */
export const USED = 64;
/** The last clean-up found it unused. */
export const REPRIEVED = 128;
export const QUALITY_SHIFT = 8;
/** Constraints of this quality or better are kept, as long as they are few. */
export const GLUE_QUALITY = 2;
