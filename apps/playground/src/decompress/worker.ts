import { serve } from '../jobs/serve.js';
import { restore, type Request } from './restore.js';

serve(async function* (request: Request, report) {
  yield await restore(request, report);
});
