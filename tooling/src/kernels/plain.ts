/** Translates a kernel to plain JavaScript with Binaryen's wasm2js. */
import binaryen from 'binaryen';

const { BulkMemory, BulkMemoryOpt, SignExt, MutableGlobals } = binaryen.Features;

/** Returns the body of a function that makes a new instance from `env`, and returns its exports. */
export function toPlainJavaScript(binary: Uint8Array): string {
  const module = binaryen.readBinary(binary);
  try {
    module.setFeatures(BulkMemory | BulkMemoryOpt | SignExt | MutableGlobals);
    binaryen.setOptimizeLevel(1);
    binaryen.setShrinkLevel(0);
    return toFunctionBody(module.emitAsmjs());
  } finally {
    module.dispose();
  }
}

/** wasm2js writes an ES module that is one instance, but each stream needs its own. */
function toFunctionBody(module: string): string {
  const body = module
    .replace(/^import \* as env from 'env';$/m, '')
    .replace(/^export var .*\n/gm, '');
  if (/^(import|export) /m.test(body) || !body.includes('var retasmFunc')) {
    throw new Error(
      'wasm2js wrote a module of an unexpected shape; a kernel may import only from env',
    );
  }
  return `${body}return retasmFunc;`;
}
