/** Code that compiled against a release still compiles. api.test.ts keeps the reports current. */
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { typeBreaks } from './type-breaks.js';
import { libraries, root, run } from './workspace.js';

/** Add the commit of each new release. */
const RELEASES = ['4f25d0e'];

const git = (...args) => run(root, ['git', ...args]);

function reportsAt(commit) {
  const paths = git('ls-tree', '-r', '--name-only', commit).matchAll(
    /^packages\/(.+)\/api\/(.+)\.txt$/gm,
  );
  return new Map(
    [...paths].map(([path, name, entry]) => [`${name}/${entry}`, git('show', `${commit}:${path}`)]),
  );
}

const current = new Map(
  libraries.flatMap(({ folder }) =>
    readdirSync(join(folder, 'api')).map((file) => [
      `${basename(folder)}/${basename(file, '.txt')}`,
      readFileSync(join(folder, 'api', file), 'utf8'),
    ]),
  ),
);

/** The list of error codes is documented to grow. */
const GROWING = /\.CodecErrorCode cannot be used/;
/** No program could build one: the class had private members, which the reports leave out. */
const NEVER_BUILT = 'type pako-compat/index.Inflate cannot be built as before';

/** A shallow clone has no releases to compare with. */
const isShallow = git('rev-parse', '--is-shallow-repository').trim() === 'true';

describe.skipIf(isShallow)('the types of a release', () => {
  it.each(RELEASES)('%s can be used, built and passed around as before', (commit) => {
    const breaks = typeBreaks(reportsAt(commit), current);
    expect(breaks.filter((line) => !GROWING.test(line) && line !== NEVER_BUILT)).toEqual([]);
  });

  it('are seen to break by a required field, a richer result and a clashing option', () => {
    expect(typeBreaks(reportsAt('ce6c5d8'), reportsAt('4f25d0e'))).toEqual(
      expect.arrayContaining([
        'type deflate/index.GzipHeader cannot be built as before',
        'deflate/node.gzip.createEncodeStream() cannot be built as before',
        'type container/index.DecodeOptions no longer fits vm/index.run(1)',
      ]),
    );
  });
});
