/** What move-to-front and zero runs are given inside `.dopqlz` and bzip2: the output of a BWT. */
import * as bwt from '@dopql/bwt';
import { generate } from '@dopql/vm';
import { corpusFile, once } from './inputs.js';

export const PROGRAM_ALPHABET = '\0dilopqr';

/** The BWT of the 4 MB program for lcet10.txt: long runs of eight symbols. */
export const programBwt = once<Uint8Array>(
  () => bwt.encode(new TextEncoder().encode(`${generate(corpusFile('lcet10.txt'))}\0`)).data,
);

export const textBwt = once<Uint8Array>(() => bwt.encode(corpusFile('lcet10.txt')).data);
