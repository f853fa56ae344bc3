import { fromBytes, identify } from '@dopql/catalog';
import { formatOfEnding } from '@dopql/catalog/endings';
import type { OpenedFile } from '../ui/opened-file.js';

/** Whether `dopql decompress` recognises the file. A `.dopqlz` is text, and does not count. */
export function isCompressed({ name, bytes }: OpenedFile): Promise<boolean> {
  return identify(fromBytes(bytes), undefined, formatOfEnding(name)).then(
    ({ format }) => format !== 'dopqlz',
    () => false,
  );
}
