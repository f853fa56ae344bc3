/**
 * Makes declarations that every TypeScript from 5.0 on reads. Typed arrays are generic only from
 * 5.7: before, `Uint8Array<ArrayBuffer>` is an error, or under `skipLibCheck` silently `any`.
 */

/** What `slice` returns is that very type from 5.7 on, and the plain array before. */
export function toPortableTypes(declarations: string): string {
  const portable = declarations
    .replace(/\b(\w+(?:\d|Clamped)Array)<ArrayBuffer>/g, "ReturnType<$1['slice']>")
    .replace(/\b(\w+(?:\d|Clamped)Array|ArrayBufferView|DataView|Buffer)<ArrayBufferLike>/g, '$1');
  // A project that lists its `types` would not find Node's modules by itself.
  const needsNode = /from ['"]node:/.test(portable);
  return needsNode ? `/// <reference types="node" />\n${portable}` : portable;
}
