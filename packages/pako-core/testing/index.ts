export * from './beside.js';
export * from './shared-behaviour.js';
