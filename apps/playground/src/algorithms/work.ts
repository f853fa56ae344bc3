/** What the view keeps for the tab, and the part of it that a link carries. */
import { fieldsOf } from '../shell/kept.js';
import type { Algorithm, Exercise, Settings } from './algorithm.js';

/** Room for whatever an algorithm prints, and little enough to read at each keystroke. */
export const MAX_TYPED = 2000;

/** The speeds of Play, as multiples of the normal speed. */
export const SPEEDS = [0.5, 1, 2, 4, 8];

/** What was done with one algorithm. */
interface Page extends Partial<Exercise> {
  step?: number;
}

export interface Work {
  /** The algorithm that was open last. */
  last?: string;
  /** Goes to every algorithm that has no input of its own. Until typed, each shows its example. */
  text?: string;
  pages: Record<string, Page>;
  /** Whether the answer waits for the last step. */
  hidden: boolean;
  /** One of `SPEEDS`, if the visitor has chosen. */
  speed?: number;
}

const readString = (found: unknown): string | undefined =>
  typeof found === 'string' ? found.slice(0, MAX_TYPED) : undefined;

/**
 * Work is kept with all its settings. So if an override is missing, the work is older than the
 * override, and its text keeps the meaning that it had then.
 */
function withOldReadings(algorithm: Algorithm, text: string, settings: Settings): Settings {
  const all = allSettings(algorithm, settings);
  for (const { key, override } of algorithm.fields) {
    if (key in settings || !override?.isAmbiguous(text, all)) continue;
    all[key] = override.inOldLinks?.(all) ?? all[key];
  }
  return all;
}

function readPage(found: unknown, algorithm: Algorithm, sharedText: string | undefined): Page {
  const { fields, input } = algorithm;
  const { text, settings, step } = fieldsOf(found);
  const typed = (input ? readString(text) : sharedText) ?? '';
  const known = fields.flatMap(({ key, choices }) => {
    const value = readString(fieldsOf(settings)[key]);
    return value === undefined || choices?.includes(value) === false ? [] : [[key, value]];
  });
  return {
    text: readString(text),
    settings: settings ? withOldReadings(algorithm, typed, Object.fromEntries(known)) : undefined,
    step: Number.isInteger(step) ? Math.max(step as number, 0) : 0,
  };
}

/** Takes what is valid from `found`, which may come from any link. */
export function readWork(found: unknown, algorithms: Algorithm[]): Work {
  const { last, text, pages, hidden, speed } = fieldsOf(found);
  return {
    last: readString(last),
    text: readString(text),
    pages: Object.fromEntries(
      algorithms.map((one) => [one.id, readPage(fieldsOf(pages)[one.id], one, readString(text))]),
    ),
    hidden: hidden === true,
    speed: SPEEDS.find((known) => known === speed),
  };
}

/** Every setting of an algorithm: the chosen ones, and the defaults of the rest. */
export function allSettings({ fields }: Algorithm, chosen: Settings = {}): Settings {
  return Object.fromEntries(
    fields.map(({ key, initial, choices }) => [key, chosen[key] ?? initial ?? choices?.[0] ?? '']),
  );
}

/** What the fields hold. The text is as typed, so it may be empty. */
export function exerciseOf(work: Work, algorithm: Algorithm): Required<Exercise> {
  const [first] = algorithm.examples;
  const page = work.pages[algorithm.id];
  return {
    text: (algorithm.input ? page.text : work.text) ?? first.text,
    settings: allSettings(algorithm, page.settings ?? first.settings),
  };
}

/** The settings once `text` is typed: those that would overrule it are emptied. */
export function settingsForText({ fields }: Algorithm, text: string, settings: Settings): Settings {
  const emptied = fields.filter((field) => field.yieldsTo?.(text)).map(({ key }) => [key, '']);
  return { ...settings, ...Object.fromEntries(emptied) };
}

/** Puts an exercise into an algorithm's fields, at a step. */
export function withExercise(
  work: Work,
  algorithm: Algorithm,
  { text, settings: chosen }: Partial<Exercise>,
  step = 0,
): Work {
  const { id, input } = algorithm;
  const settings = allSettings(algorithm, chosen);
  if (input || text === undefined) {
    const page = { text: text ?? work.pages[id]?.text, settings, step };
    return { ...work, pages: { ...work.pages, [id]: page } };
  }
  // The other algorithms' steps were of the text before.
  const others = Object.entries(work.pages).map(([other, page]) => [
    other,
    page.text === undefined ? { ...page, step: 0 } : page,
  ]);
  return { ...work, text, pages: { ...Object.fromEntries(others), [id]: { settings, step } } };
}

/** The work of a link: one exercise, and nothing else that was typed in the tab. */
export function linkedWork(
  algorithm: Algorithm,
  exercise: Exercise,
  step: number,
  hidden: boolean,
): Work {
  return withExercise({ pages: {}, hidden }, algorithm, exercise, step);
}
