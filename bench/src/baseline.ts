/** Another version of dopql as a peer: the built checkout that `DOPQL_BASELINE` names. */
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import type { Contender, Input } from './case.js';
import { once, workspace } from './inputs.js';

const folder = process.env.DOPQL_BASELINE;

/** `run` gets that checkout's exports of the package `name`. */
export function baselinePeer<Exports, In extends Input>(
  name: string,
  run: (exports: Exports, input: In) => unknown,
  rest: Partial<Contender<In>> = {},
): Contender<In> {
  const load = once<Exports>(() =>
    createRequire(import.meta.url)(resolve(workspace, `${folder}/packages/${name}/dist/index.js`)),
  );
  return {
    name: 'DOPQL_BASELINE',
    available: () => folder !== undefined,
    run: (input) => run(load(), input),
    ...rest,
  };
}
