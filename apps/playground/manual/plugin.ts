/** Puts the manual under `manual/`, in the build and on the development server. */
import { extname, join } from 'node:path';
import type { Plugin } from 'vite';
import { manualFiles } from './pages.js';
import { referencePages } from './reference.js';

const TYPES: Record<string, string> = { '.html': 'text/html', '.css': 'text/css' };

export function manual(): Plugin {
  let app = '';
  let reference: Promise<Map<string, string>> | undefined;
  async function files(): Promise<ReturnType<typeof manualFiles>> {
    const repository = join(app, '../..');
    // This takes seconds, so the development server does it once, at the first request.
    reference ??= referencePages(repository);
    return manualFiles(repository, app, await reference);
  }
  return {
    name: 'manual',
    configResolved({ root }) {
      app = root;
    },
    async generateBundle() {
      for (const [path, source] of await files()) {
        this.emitFile({ type: 'asset', fileName: `manual/${path}`, source });
      }
    },
    configureServer({ middlewares }) {
      middlewares.use('/manual', ({ url = '' }, response, next) => {
        files().then((site) => {
          const content = site.get(url.slice(1));
          if (content === undefined) return next();
          response.setHeader('Content-Type', TYPES[extname(url)] ?? 'application/octet-stream');
          response.end(content);
        }, next);
      });
    },
  };
}
