import { serve } from '../jobs/serve.js';
import { convert } from './convert.js';

serve(convert, ({ detail }) =>
  typeof detail === 'object'
    ? [detail.commands, detail.lastColumn, detail.ranks, detail.symbols, detail.suffixes]
    : [],
);
