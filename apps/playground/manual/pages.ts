/** Renders the repository's Markdown as a site: the README, and every page that it leads to. */
import { Marked, Renderer } from 'marked';
import { gfmHeadingId } from 'marked-gfm-heading-id';
import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';

const CONTENTS = {
  'README.md': 'Overview',
  'docs/language.md': 'Language',
  'docs/format.md': 'Format',
  'docs/cli.md': 'Command',
  'api/README.md': 'API',
};
const STYLES = ['src/styles/tokens.css', 'src/styles/shell.css', 'manual/manual.css'];
const POLICY = "default-src 'none'; style-src 'self'; img-src 'self'; base-uri 'none'";

const asHtml = (path: string): string => path.replace(/\.md(?=#|$)/, '.html');

function frame(path: string, body: string): string {
  const top = '../'.repeat(path.split('/').length - 1);
  const title = /<h1[^>]*>(.*?)<\/h1>/.exec(body)?.[1].replace(/<[^>]*>/g, '') ?? path;
  const contents = Object.entries(CONTENTS).map(
    ([page, name]) =>
      `<a href="${top}${asHtml(page)}"${page === path ? ' aria-current="page"' : ''}>${name}</a>`,
  );
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${title} · dopql manual</title>
<link rel="icon" href="${top}../icon.svg">
<link rel="stylesheet" href="${top}manual.css">
<header class="masthead"><div class="page">
<p class="brand"><img src="${top}../icon.svg" alt="" width="26" height="26"><b>dopql</b> manual</p>
<a class="aside" href="${top}../index.html">Playground</a>
<nav aria-label="Manual">${contents.join('')}</nav>
</div></header>
<main class="page manual">${body}</main>
</html>
`;
}

/** `need` is told of each page and image that this one refers to. */
function render(path: string, markdown: string, need: (path: string) => void): string {
  const resolve = (href: string): string => posix.join(posix.dirname(path), href.split('#')[0]);
  const marked = new Marked(gfmHeadingId(), {
    renderer: {
      link(token) {
        if (/^(#|[a-z]+:)/.test(token.href)) return false;
        // A package's folder stands for its README. Source files do not ship.
        const href = token.href.replace(/(packages\/[\w-]+)\/?$/, '$1/README.md');
        if (!/\.md(#|$)/.test(href)) return this.parser.parseInline(token.tokens);
        need(resolve(href));
        return Renderer.prototype.link.call(this, { ...token, href: asHtml(href) });
      },
      image({ href }) {
        if (!/^[a-z]+:/.test(href)) need(resolve(href));
        return false;
      },
    },
  });
  // What scrolls sideways must be reachable by keyboard.
  const body = marked
    .parse(markdown, { async: false })
    .replace(/<(pre|table)>/g, '<$1 tabindex="0">');
  return frame(path, body);
}

/**
 * The site's files by path, given the folders of the repository and of the playground. `generated`
 * holds the Markdown pages that are not files of the repository.
 */
export function manualFiles(
  repository: string,
  app: string,
  generated: Map<string, string>,
): Map<string, string | Buffer> {
  const files = new Map<string, string | Buffer>();
  files.set('manual.css', STYLES.map((path) => readFileSync(join(app, path), 'utf8')).join('\n'));
  const needed = new Set(Object.keys(CONTENTS));
  for (const path of needed) {
    const content = generated.get(path) ?? readFileSync(join(repository, path));
    const isPage = path.endsWith('.md');
    files.set(
      asHtml(path),
      isPage ? render(path, String(content), (next) => needed.add(next)) : content,
    );
  }
  return files;
}
