export * from './bits.js';
export * from './bytes.js';
export * from './checks.js';
export * from './errors.js';
export * from './into.js';
export * from './kernel.js';
export * from './limits.js';
export * from './streams.js';
