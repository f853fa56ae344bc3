/** The build bundles this into a string, so that a worker needs no file. */
import { decode } from '../decode.js';
import { serve } from './messages.js';

serve(decode);
