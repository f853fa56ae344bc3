/**
 * Keeps each view's work for the tab, and sends it in links.
 *
 * Work belongs to a draft, and each entry of the history names its draft. A link opens a new one,
 * so Back returns to what the link displaced, and Forward to the link's work as it was last edited.
 * A view is mounted anew when its draft changes.
 */
import { createContext } from 'preact';
import { useCallback, useContext, useRef, useState } from 'preact/hooks';
import { hashOf, parseRoute, showAddress, type Route, type ViewName } from './route.js';
import { load, save } from './storage.js';

/** The most characters of work that a link should carry. */
export const MAX_SHARED_LENGTH = 50_000;

export interface Draft {
  view: ViewName;
  id: string;
  /** What the link that opened it carries. */
  sent?: unknown;
  /** Hears whether the latest work will outlast a reload. */
  onSave?(kept: boolean): void;
}

export const DraftContext = createContext<Draft>({ view: 'pipeline', id: 'first' });

const newId = (): string => Math.random().toString(36).slice(2);

/** Finds the draft of the history's current entry, or gives that entry one. */
export function enterDraft({ view, sent }: Route): Draft {
  const latest = load(`${view}:draft`) ?? 'first';
  const fresh = sent === undefined || sent === null ? latest : newId();
  const id = String((history.state as { draft?: string } | null)?.draft ?? fresh);
  history.replaceState({ draft: id }, '');
  save(`${view}:draft`, id);
  return { view, id, sent: sent ?? undefined };
}

/**
 * `useState` for all of a view's work: call it once in a view. `read` is given what was kept, or
 * else what the link carries, or else undefined. That may be anything, so it checks each part.
 */
export function useKept<Work>(
  read: (found: unknown) => Work,
): [Work, (next: Work | ((before: Work) => Work)) => void] {
  const { view, id, sent, onSave } = useContext(DraftContext);
  const key = `${view}:work:${id}`;
  const [work, setWork] = useState(() => {
    const kept = load(key);
    const first = read(kept ?? sent);
    if (kept === undefined && sent !== undefined) save(key, first);
    return first;
  });
  const latest = useRef(work);

  const keep = useCallback((next: Work | ((before: Work) => Work)) => {
    latest.current = next instanceof Function ? next(latest.current) : next;
    setWork(latest.current);
    const kept = save(key, latest.current);
    onSave?.(kept);
    // The address must not go on offering work that has changed.
    const route = parseRoute(location.hash);
    if (route.view === view && route.sent !== undefined) showAddress(view, route.argument);
  }, []);
  return [work, keep];
}

/** The properties of what `read` is given, or none if it is no object. */
export function fieldsOf(found: unknown): Record<string, unknown> {
  return typeof found === 'object' && found !== null ? (found as Record<string, unknown>) : {};
}

/**
 * A link whose `sent`, any JSON, reaches the view's `read`: the `text` of a `CopyButton`. It goes
 * into the address bar too, for where the clipboard is forbidden.
 */
export function shareLink(view: ViewName, argument: string, sent?: unknown): string {
  showAddress(view, argument, sent);
  return location.href;
}

/** Opens another view on `work`, which may be too long for a link. */
export function handOver(view: ViewName, work: unknown): void {
  const id = newId();
  save(`${view}:work:${id}`, work);
  history.pushState({ draft: id }, '', hashOf(view));
  dispatchEvent(new PopStateEvent('popstate'));
}
