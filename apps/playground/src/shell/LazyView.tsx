/** Loads a view when it is first shown, and keeps it mounted so that what was typed stays. */
import type { ComponentType, JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { Problem } from '../ui/Problem.js';
import type { ViewProps } from './route.js';

type ViewModule = { default: ComponentType<ViewProps> };
export type ViewLoader = () => Promise<ViewModule>;

export function LazyView({ load, route }: ViewProps & { load: ViewLoader }): JSX.Element {
  const [view, setView] = useState<ViewModule | 'failed'>();
  const shown = route !== undefined;
  useEffect(() => {
    if (shown) load().then(setView, () => setView('failed'));
  }, [load, shown]);

  return (
    <div class="view" hidden={!shown}>
      {view === undefined && <p class="empty">Loading…</p>}
      {view === 'failed' && <Problem message="This view could not be loaded. Reload the page." />}
      {typeof view === 'object' && <view.default route={route} />}
    </div>
  );
}
