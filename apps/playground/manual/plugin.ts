/** Puts the manual under `manual/`, in the build and on the development server. */
import { extname, join } from 'node:path';
import type { Plugin } from 'vite';
import { manualFiles } from './pages.js';

const TYPES: Record<string, string> = { '.html': 'text/html', '.css': 'text/css' };

export function manual(): Plugin {
  let app = '';
  const files = (): ReturnType<typeof manualFiles> => manualFiles(join(app, '../..'), app);
  return {
    name: 'manual',
    configResolved({ root }) {
      app = root;
    },
    generateBundle() {
      for (const [path, source] of files()) {
        this.emitFile({ type: 'asset', fileName: `manual/${path}`, source });
      }
    },
    configureServer({ middlewares }) {
      middlewares.use('/manual', ({ url = '' }, response, next) => {
        const content = files().get(url.slice(1));
        if (content === undefined) return next();
        response.setHeader('Content-Type', TYPES[extname(url)] ?? 'application/octet-stream');
        response.end(content);
      });
    },
  };
}
