/** Runs before each test file, and fails the file if rebuild.js could not build what it needs. */
import { inject } from 'vitest';

if (!inject('isBuilt')) throw new Error('The build failed: see its errors above.');
