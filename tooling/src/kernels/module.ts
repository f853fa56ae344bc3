/** Writes the module, and its types, through which a package calls one kernel. */
import { compile } from './compile.js';
import { entryOf, save, type KernelName } from './files.js';
import { toPlainJavaScript } from './plain.js';

export async function buildKernel(kernel: KernelName): Promise<void> {
  const fast = await compile(kernel, { simd: true });
  const portable = await compile(kernel, { simd: false });
  const banner = `// Generated from ${entryOf(kernel)}. Do not edit.`;

  const source = `${banner}
import { Kernel } from '@dopql/internal';

function createPlain(env) {
${toPlainJavaScript(portable.binary)}
}

export const kernel = /* @__PURE__ */ new Kernel('${Buffer.from(fast.binary).toString('base64')}', createPlain);
`;

  const types = `${banner}
import type { Kernel } from '@dopql/internal';

export interface Exports {
${signatures(fast.declarations).join('\n')}
}

export declare const kernel: Kernel<Exports>;
`;
  save(kernel, { source, types }, fast.sources);
}

/** Calls cross no bindings, so a `bool` result is really 0 or 1. */
function signatures(declarations: string): string[] {
  return Array.from(
    declarations.matchAll(/export function (.*);/g),
    ([, signature]) => `  ${signature.replace(/: boolean$/, ': number')};`,
  );
}
