/** Move-to-front, beside the usual byte-by-byte loop in C. */
import { decode, encode } from '@dopql/mtf';
import { SelfTimed, type Case, type Contender } from '../case.js';
import { once, standardInputs } from '../inputs.js';
import { compileC, timeProgram } from '../native.js';
import { PROGRAM_ALPHABET, programBwt, textBwt } from '../ranks.js';
import { roundTripCases, roundTripGrowth, type ByteCodec } from '../round-trip.js';

/** Arguments: `e` or `d`, and the alphabet after its NUL, if any. Prints its time, then the result. */
const LOOP_IN_C = `
#include <stdio.h>
#include <string.h>
#include <time.h>
static unsigned char data[1 << 24], list[256];
int main(int argc, char **argv) {
  size_t count = fread(data, 1, sizeof data, stdin);
  for (int i = 0; i < 256; i++) list[i] = i;
  if (argc > 2) memcpy(list + 1, argv[2], strlen(argv[2]));
  struct timespec from, to;
  clock_gettime(CLOCK_MONOTONIC, &from);
  if (argv[1][0] == 'e') for (size_t i = 0; i < count; i++) {
    unsigned char byte = data[i], carried = list[0];
    int rank = 0;
    while (carried != byte) { unsigned char next = list[++rank]; list[rank] = carried; carried = next; }
    list[0] = byte;
    data[i] = rank;
  } else for (size_t i = 0; i < count; i++) {
    unsigned char rank = data[i], byte = list[rank];
    if (rank) memmove(list + 1, list, rank);
    data[i] = list[0] = byte;
  }
  clock_gettime(CLOCK_MONOTONIC, &to);
  double seconds = to.tv_sec - from.tv_sec + (to.tv_nsec - from.tv_nsec) / 1e9;
  fwrite(&seconds, 8, 1, stdout);
  fwrite(data, 1, count, stdout);
}`;

const program = once(() => compileC('mtf', LOOP_IN_C));

function loopInC(direction: 'e' | 'd', alphabet?: string): Contender<Uint8Array> {
  return {
    name: 'a plain loop, gcc -O2',
    available: () => program() !== undefined,
    async run(input) {
      const list = alphabet === undefined ? [] : [alphabet.slice(1)];
      const { result } = await timeProgram([program() as string, direction, ...list], input);
      const output = result as Buffer;
      return new SelfTimed(output.readDoubleLE(0), output.subarray(8));
    },
  };
}

function bothWays(name: string, bytes: () => Uint8Array, alphabet?: string): Case[] {
  const codec: ByteCodec = {
    encode: (input) => encode(input, { alphabet }),
    decode: (ranks) => decode(ranks, { alphabet }),
  };
  // A process's first microseconds are cold, which would wrong the peer on small inputs.
  const peers = { encode: [loopInC('e', alphabet)], decode: [loopInC('d', alphabet)] };
  return roundTripCases('', codec, [name, bytes], name.endsWith('B') ? {} : peers);
}

export const cases: Case[] = [
  ...bothWays('BWT of a program', programBwt, PROGRAM_ALPHABET),
  ...bothWays('BWT of text', textBwt),
  ...standardInputs.flatMap(([name, input]) => bothWays(name, input)),
  ...roundTripGrowth('', { encode, decode }, 2_000_000),
];
