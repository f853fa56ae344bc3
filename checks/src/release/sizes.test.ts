import { expect, it } from 'vitest';
import { budgetName, measureSizes, readBudgets, readSizeTable } from './sizes.js';
import { libraries } from './workspace.js';

it.each(libraries.map((one) => [one.name, one]))(
  'each export of %s is within its budget, and as large as the README says',
  async (name, library) => {
    const stated = readSizeTable(library);
    const budgets = readBudgets()[name];
    const measured = await measureSizes(library);
    expect(Object.keys(stated), 'run "pnpm sizes:update"').toEqual(Object.keys(measured));
    for (const [row, size] of Object.entries(measured)) {
      expect(size, `${row}: see size-budgets.json`).toBeLessThanOrEqual(budgets[budgetName(row)]);
      const drift = Math.abs(size - stated[row]);
      expect(drift, `${row}: run "pnpm sizes:update"`).toBeLessThan(0.1 + size * 0.03);
    }
  },
);
