import type { Case } from '../case.js';
import { encodeCases } from '../flac-encode.js';

export const cases: Case[] = [...encodeCases];
