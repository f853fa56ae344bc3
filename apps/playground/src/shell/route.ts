/**
 * The address is `#/view`, `#/view/argument`, or either with `?` and the work that a link carries.
 * A fragment is never sent to a server.
 */
import { fromBase64, toBase64 } from './base64.js';

export const VIEW_NAMES = ['pipeline', 'debugger', 'algorithms', 'compare', 'decompress'] as const;
export type ViewName = (typeof VIEW_NAMES)[number];

export interface Route {
  view: ViewName;
  argument: string;
  /** What a link carries: any JSON, or null if it was damaged on its way. */
  sent?: unknown;
  /** Whether the visitor came from elsewhere in the page, and not by loading it. */
  navigated?: boolean;
}

/** What each view is given. `route` is a new object at each navigation, and absent while hidden. */
export interface ViewProps {
  route: Route | undefined;
}

const escaped = (ascii: string): string =>
  ascii.replace(/[^a-z0-9]/gi, (mark) => `%${mark.charCodeAt(0).toString(16).padStart(2, '0')}`);
const unescaped = (text: string): string => text.replace(/%[0-7][0-9a-f]/gi, decodeURIComponent);

function readSent(text: string): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(fromBase64(unescaped(text))));
  } catch {
    return null;
  }
}

/** Never fails: a broken escape stays as it is, for the view to point at. */
export function parseRoute(hash: string): Route {
  const [, name, rest = ''] = /^#\/([a-z]+)([/?].*)?$/.exec(hash) ?? [];
  const view = VIEW_NAMES.find((known) => known === name);
  if (!view) return { view: 'pipeline', argument: '' };
  // A question mark is also a digit of a .dopqlz, which is all that Pipeline's links carry.
  const [path, query] = view === 'pipeline' && rest[0] === '/' ? [rest] : rest.split('?');
  const argument = unescaped(path.slice(1));
  if (query !== undefined) return { view, argument, sent: readSent(query) };
  // Only Algorithms has pages. Elsewhere an argument is the work itself.
  if (view === 'algorithms' || !argument) return { view, argument };
  return { view, argument: '', sent: argument };
}

/** `argument` is ASCII. All punctuation is escaped, since chat programs cut links at some. */
export function hashOf(view: ViewName, argument = '', sent?: unknown): string {
  const path = argument ? `#/${view}/${escaped(argument)}` : `#/${view}`;
  if (sent === undefined) return path;
  const digits = toBase64(new TextEncoder().encode(JSON.stringify(sent)));
  return `${path}?${escaped(digits.replace(/=+$/, ''))}`;
}

/** Changes the address without navigating. */
export function showAddress(view: ViewName, argument = '', sent?: unknown): void {
  const hash = hashOf(view, argument, sent);
  if (location.hash !== hash) history.replaceState(history.state, '', hash);
}
