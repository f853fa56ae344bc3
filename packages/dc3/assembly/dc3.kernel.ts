/** The steps of DC3. The recursion that calls them is src/sort.ts. */
export { merge } from './merge';
export { nameByTable, nameSorted, orderByNames, rankValues, sortTriples } from './names';
export { rankSamples, sortOthers } from './others';
