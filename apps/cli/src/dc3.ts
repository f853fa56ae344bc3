/** A bundle of its own, loaded only for `--sorter dc3`. */
export { suffixArray } from '@dopql/dc3';
