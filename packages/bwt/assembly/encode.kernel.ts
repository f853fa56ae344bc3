/** The kernel behind `encode`. */
import { rootLength } from './rotation';

export { rotateToRoot, transform, transformBytes } from './forward';

/** The length of the root that `rotateToRoot` found. */
export function lastRootLength(): i32 {
  return rootLength;
}
