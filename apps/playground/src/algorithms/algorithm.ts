/** What the Algorithms view needs to know of an algorithm. */
import type { JSX } from 'preact';

/** A setting. Its value is the text that was typed, or one of `choices`. */
export interface Field {
  key: string;
  label: string;
  initial?: string;
  /** What leaving it empty means. */
  placeholder?: string;
  choices?: string[];
  /** The key of a field that would overrule it, and is emptied when it changes. */
  clears?: string;
  /** Whether it holds a list, and needs room. */
  wide?: boolean;
  /** Whether a new text would be overruled by this field, which is then emptied. */
  yieldsTo?(text: string): boolean;
  /** How its value was read. */
  reads?: Reader;
  /** Present if it overrides how another field is read, and so stands under that field. */
  override?: Override;
}

/** Says how something typed was read, as `a list of 3 numbers`. Throws if it cannot be read. */
export type Reader = (text: string, settings: Settings) => string;

export interface Override {
  /** The key of the other field, or `text`. */
  of: string;
  /** Whether there is more than one way to read that field. */
  isAmbiguous(text: string, settings: Settings): boolean;
  /** What an ambiguous field meant in links that are older than this override. */
  inOldLinks?(settings: Settings): string | undefined;
}

export type Settings = Record<string, string>;

/** One step. Only the one that is shown is drawn. */
export interface Frame {
  /** One sentence on what happens. */
  says: string;
  /** The line of the algorithm's `pseudocode` that this step runs, counted from 1. */
  line: number;
  /** Other lines that it runs too. */
  also?: number[];
  draw(): JSX.Element;
}

/** What an algorithm works on. Settings that it leaves out are at their defaults. */
export interface Exercise {
  text: string;
  settings?: Settings;
}

export interface Trace {
  /** At least one. */
  frames: Frame[];
  /** The final answers, by name. */
  results: Record<string, string>;
  /** The algorithms that can take up the answer, by their ids. */
  next?: Record<string, Exercise>;
}

export interface Algorithm {
  /** Its part of the address. */
  id: string;
  name: string;
  summary: string;
  /** A few short lines. One that ends in `:` opens a block, indented by two spaces. */
  pseudocode: string[];
  /** The label of its input, unless that is the text which all others share. */
  input?: string;
  /** It opens on the first, whose settings must be the defaults unless it has its own `input`. */
  examples: (Exercise & { name: string })[];
  fields: Field[];
  /** How its input was read. */
  reads: Reader;
  /** `text` is not blank. Throws for bad input or a bad setting. */
  trace(text: string, settings: Settings): Trace;
}
