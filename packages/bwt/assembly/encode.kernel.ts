/**
 * The kernel behind `encode` and `encodeWords`, so that a bundle with both holds one sorter.
 *
 * Layout: each call lays memory out afresh, as in forward.ts for `encode`, or as in words/exports.ts
 * for `encodeWords`. See docs/how-it-works.md, "The fast writer".
 */
import { rootLength } from './rotation';

export { rotateToRoot, transform, transformBytes } from './forward';
export * from './words/exports';

/** The length of the root that `rotateToRoot` found. */
export function lastRootLength(): i32 {
  return rootLength;
}
