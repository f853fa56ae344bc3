export { CodecError, type OutputLimitOptions } from '@dopql/internal';
export { zeroRuns } from './zero-runs.js';
