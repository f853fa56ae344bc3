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
  /** Whether it holds a list, and needs room. */
  wide?: boolean;
}

export type Settings = Record<string, string>;

/** One step. Only the one that is shown is drawn. */
export interface Frame {
  /** One sentence on what happens. */
  says: string;
  draw(): JSX.Element;
}

export interface Trace {
  /** At least one. */
  frames: Frame[];
  /** The final answers, by name. */
  results: Record<string, string>;
}

export interface Algorithm {
  /** Its part of the address. */
  id: string;
  name: string;
  summary: string;
  example: string;
  fields: Field[];
  /** `text` is short and not empty. Throws for a bad setting. */
  trace(text: string, settings: Settings): Trace;
}
