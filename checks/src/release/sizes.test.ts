import { expect, it } from 'vitest';
import { measureSizes, readSizeTable } from './sizes.js';
import { libraries } from './workspace.js';

it.each(libraries.map((one) => [one.name, one]))(
  'each export of %s is within its budget, and as large as the README says',
  async (_, library) => {
    const stated = readSizeTable(library);
    const measured = await measureSizes(library);
    expect([...stated.keys()]).toEqual([...measured.keys()]);
    for (const [name, size] of measured) {
      expect(size, name).toBeLessThanOrEqual(stated.get(name).budget);
      const drift = Math.abs(size - stated.get(name).size);
      expect(drift, `${name}: run "pnpm sizes:update"`).toBeLessThan(0.1 + size * 0.03);
    }
  },
);
