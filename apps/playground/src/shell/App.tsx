/** The frame around the four views. */
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { LazyView, type ViewLoader } from './LazyView.js';
import { hashOf, parseRoute, VIEW_NAMES, type ViewName } from './route.js';

const VIEWS: Record<ViewName, { title: string; load: ViewLoader }> = {
  pipeline: { title: 'Pipeline', load: () => import('../pipeline/Pipeline.js') },
  debugger: { title: 'Debugger', load: () => import('../debugger/Debugger.js') },
  algorithms: { title: 'Algorithms', load: () => import('../algorithms/Algorithms.js') },
  compare: { title: 'Compare', load: () => import('../compare/Compare.js') },
};

export function App(): JSX.Element {
  const [route, setRoute] = useState(() => parseRoute(location.hash));
  useEffect(() => {
    const follow = (): void => setRoute(parseRoute(location.hash));
    addEventListener('hashchange', follow);
    return () => removeEventListener('hashchange', follow);
  }, []);
  useEffect(() => {
    document.title = `${VIEWS[route.view].title} · dopql playground`;
    scrollTo(0, 0);
  }, [route.view]);

  return (
    <>
      <header class="masthead">
        <div class="page">
          <p class="brand">
            <img src="./icon.svg" alt="" width="26" height="26" />
            <b>dopql</b> playground
          </p>
          <nav aria-label="Views">
            {VIEW_NAMES.map((view) => (
              <a key={view} href={hashOf(view)} aria-current={view === route.view && 'page'}>
                {VIEWS[view].title}
              </a>
            ))}
          </nav>
        </div>
      </header>
      <main class="page">
        {VIEW_NAMES.map((view) => (
          <LazyView
            key={view}
            load={VIEWS[view].load}
            route={view === route.view ? route : undefined}
          />
        ))}
      </main>
      <footer class="page">
        Everything runs in this tab. Nothing you type or open is uploaded.
      </footer>
    </>
  );
}
