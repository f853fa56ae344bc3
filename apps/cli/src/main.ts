#!/usr/bin/env node
/** The entry point. It is tiny, because it is the one file that is always compiled afresh. */
import { requireCached } from './code-cache.js';

// Compiling is a quarter of a short run of these two. The other commands leave no file behind.
const load = ['encode', 'decode'].includes(process.argv[2]) ? requireCached : require;
load('./start.cjs');
