/** What Compare keeps, and what it shows until it is given something. */
import { fieldsOf } from '../shell/kept.js';
import { readFile, type OpenedFile } from '../ui/opened-file.js';
import { toBytes } from '../ui/text.js';
import { readOrder, type Order } from './order.js';

const pages = import.meta.glob<string>(
  ['../../../../docs/*.md', '../../../../packages/*/README.md'],
  { query: '?raw', import: 'default', eager: true },
);

export const SAMPLE: OpenedFile = {
  name: 'manual.md',
  bytes: toBytes(Object.values(pages).join('\n')),
};

export interface Work {
  /** A file, or text from the box. Without either, the sample. */
  input?: OpenedFile | string;
  order: Order;
}

export function readWork(found: unknown): Work {
  const { input, order } = fieldsOf(found);
  return {
    input: typeof input === 'string' ? input : readFile(input),
    order: readOrder(fieldsOf(order)),
  };
}

export function fileOf(input: Work['input']): OpenedFile {
  if (!input) return SAMPLE;
  return typeof input === 'string' ? { name: 'text.txt', bytes: toBytes(input) } : input;
}
