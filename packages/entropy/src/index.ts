/** Shannon's measures of information, in bits. */
export { CodecError, type CodecErrorCode, type BytesOrString } from '@dopql/internal';
export { conditionalEntropy, entropy } from './bytes.js';
export { compressionRatio, distributionEntropy } from './distribution.js';
export { entropyRate, stationaryDistribution, type Transitions } from './markov.js';
