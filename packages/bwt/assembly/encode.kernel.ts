/** The kernel behind `encode` and `encodeWords`, so that a bundle with both holds one sorter. */
import { rootLength } from './rotation';

export { rotateToRoot, transform, transformBytes } from './forward';
export * from './words/exports';

/** The length of the root that `rotateToRoot` found. */
export function lastRootLength(): i32 {
  return rootLength;
}
