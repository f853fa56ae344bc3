import type { Case } from '../case.js';
import { decodeCases } from '../flac-decode.js';
import { encodeCases } from '../flac-encode.js';

export const cases: Case[] = [...encodeCases, ...decodeCases];
