/** The address is `#/view` or `#/view/argument`. A fragment is never sent to a server. */

export const VIEW_NAMES = ['pipeline', 'debugger', 'algorithms', 'compare'] as const;
export type ViewName = (typeof VIEW_NAMES)[number];

export interface Route {
  view: ViewName;
  argument: string;
}

/** What each view is given. `route` is a new object at each navigation, and absent while hidden. */
export interface ViewProps {
  route: Route | undefined;
}

/** Never fails: a broken escape stays as it is, for the view to point at. */
export function parseRoute(hash: string): Route {
  const [, name, escaped = ''] = /^#\/([a-z]+)(?:\/(.*))?$/.exec(hash) ?? [];
  const view = VIEW_NAMES.find((known) => known === name);
  if (!view) return { view: 'pipeline', argument: '' };
  return { view, argument: escaped.replace(/%[0-7][0-9a-f]/gi, decodeURIComponent) };
}

/** `argument` is ASCII. All its punctuation is escaped, since chat programs cut links at some. */
export function hashOf(view: ViewName, argument = ''): string {
  const escape = (mark: string): string => `%${mark.charCodeAt(0).toString(16).padStart(2, '0')}`;
  return argument ? `#/${view}/${argument.replace(/[^a-z0-9]/gi, escape)}` : `#/${view}`;
}

/** Changes the address without navigating. */
export function showAddress(view: ViewName, argument = ''): void {
  const hash = hashOf(view, argument);
  if (location.hash !== hash) history.replaceState(null, '', hash);
}
