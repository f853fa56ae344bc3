/** The published types, as each TypeScript from 5.0 on reads them. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { NODE_TYPES, Sandbox } from './project.js';
import { libraries, needsNode, run } from './workspace.js';

/** Typed arrays are generic from 5.7 on. */
const VERSIONS = [
  ['5.0', false],
  ['5.6', false],
  ['5.7', true],
  ['latest', true],
];
const entries = libraries.flatMap((library) => library.entries);

/** `same<A, B>(true)` compiles only for one and the same type, so never for `any`. */
const results = (over) => `
  import * as base85 from '@dopql/base85';
  import * as bwt from '@dopql/bwt';
  import * as bzip2 from '@dopql/bzip2';
  import pako, { Inflate, inflate } from '@dopql/pako-compat';
  import * as sais from '@dopql/sais';

  type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
  declare function same<A, B>(proof: Same<A, B>): void;
  type Bytes = Uint8Array${over};

  same<ReturnType<typeof base85.z85.decode>, Bytes>(true);
  same<ReturnType<typeof bwt.encode>['data'], Bytes>(true);
  same<ReturnType<typeof bzip2.decodeAsync>, Promise<Bytes>>(true);
  same<ReturnType<typeof sais.suffixArray>, Int32Array${over}>(true);
  export async function read() {
    const { value } = await bzip2.decodeStream().readable.getReader().read();
    same<NonNullable<typeof value>, Bytes>(true);
  }
  export const stream: TransformStream<Uint8Array, Uint8Array> = bzip2.decodeStream();

  const options: pako.DeflateOptions = { level: pako.Z_BEST_SPEED, header: { name: 'a' } };
  const [file, text] = [pako.gzip('a', options), inflate([], { to: 'string' })];
  same<[typeof file, typeof text], [Bytes, string]>(true);
  class Counter extends pako.Inflate {
    onData(chunk: Uint8Array) {}
  }
  export const inflators: [pako.Inflate, Inflate] = [new Counter(), new Inflate({ raw: true })];

  const error = new bwt.CodecError('MY_CODE', 'a code of the user');
  same<typeof error.code, string>(true);
  same<bwt.CodecErrorCode, bzip2.CodecErrorCode>(true);
  export const known: sais.CodecErrorCode = 'TRUNCATED';
  // @ts-expect-error No package throws this code.
  export const unknown: sais.CodecErrorCode = 'MY_CODE';
  // @ts-expect-error A number is not bytes.
  bzip2.decode(1);
`;

const sandbox = new Sandbox();
let project;
beforeAll(() => {
  project = sandbox.install([
    NODE_TYPES,
    ...VERSIONS.map(([version]) => `typescript-${version}@npm:typescript@${version}`),
    ...libraries.map((one) => sandbox.tarball(one)),
  ]);
});
afterAll(() => sandbox.remove());

describe.each(VERSIONS)('TypeScript %s, by import and by require', (version, isGeneric) => {
  const browser = { lib: ['es2022', 'dom'], types: [] };
  const node = { lib: ['es2022'], types: ['node'] };
  it.each([
    ['with the DOM library', browser, false],
    ['with the DOM library and skipLibCheck', browser, true],
    ['with only @types/node', node, false],
    ['with only @types/node and skipLibCheck', node, true],
  ])('%s', (_, environment, skipLibCheck) => {
    const source = [
      results(isGeneric ? '<ArrayBuffer>' : ''),
      ...entries
        .filter((entry) => environment === node || !needsNode(entry))
        .map((entry, i) => `export * as entry${i} from '${entry}';`),
    ].join('\n');
    const files = ['user.mts', 'user.cts'];
    for (const file of files) writeFileSync(join(project, file), source);

    const common = { strict: true, noEmit: true, module: 'node16', target: 'es2022' };
    const compilerOptions = { ...common, ...environment, skipLibCheck, skipDefaultLibCheck: true };
    writeFileSync(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions, files }));
    expect(run(project, ['node', `node_modules/typescript-${version}/bin/tsc`])).toBe('');
  });
});
