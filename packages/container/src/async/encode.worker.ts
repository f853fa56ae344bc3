/** The build bundles this into a string, so that a worker needs no file. */
import { encode } from '../encode.js';
import { serve } from './messages.js';

serve(encode);
