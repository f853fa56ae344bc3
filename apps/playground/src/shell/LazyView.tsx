/** Loads a view when it is first shown, and keeps it mounted so that its jobs and results stay. */
import type { ComponentType, JSX } from 'preact';
import { useEffect, useLayoutEffect, useState } from 'preact/hooks';
import { Problem } from '../ui/Problem.js';
import { focusStart } from './focus.js';
import { DraftContext, type Draft } from './kept.js';
import type { ViewProps } from './route.js';

type ViewModule = { default: ComponentType<ViewProps> };
export type ViewLoader = () => Promise<ViewModule>;

interface Props extends ViewProps {
  load: ViewLoader;
  draft: Draft;
}

export function LazyView({ load, route, draft }: Props): JSX.Element {
  const [view, setView] = useState<ViewModule | 'failed'>();
  const [kept, setKept] = useState(true);
  const shown = route !== undefined;
  useEffect(() => {
    if (shown) load().then(setView, () => setView('failed'));
  }, [load, shown]);
  useLayoutEffect(() => {
    // A menu navigates at each press of an arrow key, so it must keep the focus.
    const inMenu = document.activeElement?.matches('nav select');
    if (view && route?.navigated && !inMenu) focusStart({ preventScroll: true });
  }, [view, route]);

  return (
    <div class="view" hidden={!shown}>
      {view === undefined && <p class="empty">Loading…</p>}
      {view === 'failed' && <Problem message="This view could not be loaded. Reload the page." />}
      {!kept && <p class="hint unkept">The browser cannot keep this, so a reload will lose it.</p>}
      <DraftContext.Provider value={{ ...draft, onSave: setKept }}>
        {typeof view === 'object' && <view.default route={route} />}
      </DraftContext.Provider>
    </div>
  );
}
