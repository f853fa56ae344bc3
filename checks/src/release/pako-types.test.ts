/** Code that compiles with @types/pako compiles with the packed packages in its place. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { Sandbox } from './project.js';
import { libraries, root, run } from './workspace.js';

const BOTH = `
  import * as pako from 'pako';
  import byDefault, { Deflate, Inflate, type Data, type Header } from 'pako';

  declare const bytes: Uint8Array;
  declare const mode: pako.FlushValues & byDefault.FlushValues;
  declare const strategy: pako.StrategyValues & byDefault.StrategyValues;
  const header: Header = { text: true, extra: [1], name: 'a' };
  const options: pako.DeflateOptions = { level: 9, strategy, header, dictionary: bytes };
  const text: string = pako.inflate(pako.deflate('a', options), { to: 'string' });

  const inflator: byDefault.Inflate = new Inflate({ chunkSize: 10 });
  inflator.push(bytes, mode);
  inflator.onData = (chunk) => void (chunk as Uint8Array).subarray(1);
  const status: pako.ReturnCodes & byDefault.ReturnCodes = inflator.err;
  const name: string | undefined = inflator.header?.name;
  inflator.result = text;

  class Mine extends Deflate {
    private coder = 1;
    result = new Uint8Array(0);
    onData(chunk: Data) {
      super.onData(chunk as typeof this.result);
    }
  }
  const deflator: Deflate = new Mine();
`;
const PAKO_1 = `
  const binary: string = pako.gzip([1], { to: 'string' });
  const data: Data = inflator.result;
  inflator.onData(data);
  deflator.onData = (chunk) => void (chunk as string).charCodeAt(0);
`;
const PAKO_2 = `
  const finish: pako.constants = pako.constants.Z_FINISH;
  const flush: pako.FlushValues = pako.constants.Z_SYNC_FLUSH;
  const packed: pako.Uint8ArrayReturnType & byDefault.Uint8ArrayReturnType = deflator.result;
  new Blob([new Inflate().result, { ...new Inflate() }.result, packed, pako.ungzip(packed)]);
`;

const sandbox = new Sandbox();
afterAll(() => sandbox.remove());

it.each([
  [1, '@dopql/pako1-compat', PAKO_1],
  [2, '@dopql/pako-compat', PAKO_2],
])('code for @types/pako %i compiles with %s', (major, name, more) => {
  const own = libraries.find((library) => library.name === name);
  const project = sandbox.install([`@types/pako@${major}`, ...sandbox.withDependencies(own)]);
  const files = ['pako', name].flatMap((from, index) =>
    ['mts', 'cts'].map((extension) => {
      const file = `user${index}.${extension}`;
      writeFileSync(join(project, file), (BOTH + more).replaceAll("'pako'", `'${from}'`));
      return file;
    }),
  );
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: 'node16',
    skipDefaultLibCheck: true,
  };
  writeFileSync(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions, files }));
  expect(run(project, [join(root, 'node_modules/.bin/tsc')])).toBe('');
});
