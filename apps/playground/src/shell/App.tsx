/** The frame around the views. */
import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useState } from 'preact/hooks';
import { manualPage } from '../ui/manual.js';
import { Problem } from '../ui/Problem.js';
import { focusStart } from './focus.js';
import { enterDraft, type Draft } from './kept.js';
import { LazyView, type ViewLoader } from './LazyView.js';
import { hashOf, parseRoute, VIEW_NAMES, type Route, type ViewName } from './route.js';

const VIEWS: Record<ViewName, { title: string; load: ViewLoader }> = {
  pipeline: { title: 'Pipeline', load: () => import('../pipeline/Pipeline.js') },
  debugger: { title: 'Debugger', load: () => import('../debugger/Debugger.js') },
  algorithms: { title: 'Algorithms', load: () => import('../algorithms/Algorithms.js') },
  compare: { title: 'Compare', load: () => import('../compare/Compare.js') },
  decompress: { title: 'Decompress', load: () => import('../decompress/Decompress.js') },
};

/** The draft that each view shows, of those that have been opened. */
type Drafts = Partial<Record<ViewName, Draft>>;

function arrive(drafts: Drafts, navigated = false): { route: Route; drafts: Drafts } {
  const route = { ...parseRoute(location.hash), navigated };
  return { route, drafts: { ...drafts, [route.view]: enterDraft(route) } };
}

/** Following the link would replace the fragment, which holds the route. */
function skip(event: Event): void {
  event.preventDefault();
  focusStart();
}

export function App(): JSX.Element {
  const [{ route, drafts }, setPlace] = useState(() => arrive({}));
  useLayoutEffect(() => {
    // Unlike hashchange, this also tells of a move between two drafts at one address.
    const follow = (): void => setPlace((before) => arrive(before.drafts, true));
    addEventListener('popstate', follow);
    return () => removeEventListener('popstate', follow);
  }, []);
  useEffect(() => {
    document.title = `${VIEWS[route.view].title} · dopql playground`;
    scrollTo(0, 0);
  }, [route.view]);

  return (
    <>
      <header class="masthead">
        <a class="skip" href="#main" onClick={skip}>
          {route.view === 'algorithms' ? 'Skip to the steps' : 'Skip to the content'}
        </a>
        <div class="page">
          <p class="brand">
            <img src="./icon.svg" alt="" width="26" height="26" />
            <b>dopql</b> playground
          </p>
          <a class="aside" href={manualPage('playground')}>
            Manual
          </a>
          <nav aria-label="Views">
            {VIEW_NAMES.map((view) => (
              <a key={view} href={hashOf(view)} aria-current={view === route.view && 'page'}>
                {VIEWS[view].title}
              </a>
            ))}
          </nav>
        </div>
      </header>
      <main class="page" id="main" tabIndex={-1}>
        {route.sent === null && (
          <Problem message="this link is cut short or damaged, so its work cannot be opened" />
        )}
        {Object.values(drafts).map((draft) => (
          <LazyView
            key={`${draft.view}:${draft.id}`}
            draft={draft}
            load={VIEWS[draft.view].load}
            route={draft.view === route.view ? route : undefined}
          />
        ))}
      </main>
      <footer class="page">
        Everything runs in this tab. Nothing you type or open is uploaded, and it is kept for this
        tab only.
      </footer>
    </>
  );
}
