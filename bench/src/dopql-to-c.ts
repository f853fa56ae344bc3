/** Translates a diropql program to C, with each run of one command folded: the peer of the VM. */

const TAPE_LENGTH = 10_000;

function statement(run: string): string {
  const cells = run.length % TAPE_LENGTH;
  const amount = Math.min(run.length, 255);
  switch (run[0]) {
    case 'r':
      return `p += ${cells}; if (p >= ${TAPE_LENGTH}) p -= ${TAPE_LENGTH};`;
    case 'l':
      return `p -= ${cells}; if (p < 0) p += ${TAPE_LENGTH};`;
    case 'i':
      return `tape[p] = tape[p] > ${255 - amount} ? 255 : tape[p] + ${amount};`;
    case 'd':
      return `tape[p] = tape[p] < ${amount} ? 0 : tape[p] - ${amount};`;
    case 'o':
      return 'putchar_unlocked(tape[p]);';
    case 'p':
      return 'while (tape[p]) {';
    default:
      return '}';
  }
}

/** The C clamps and wraps as the language does. It counts no steps and has no limits. */
export function toC(source: string): string {
  const runs = source.replace(/[^dilopqr]/g, '').match(/r+|l+|i+|d+|[opq]/g) ?? [];
  return [
    '#include <stdio.h>',
    `static unsigned char tape[${TAPE_LENGTH}];`,
    'int main(void) {',
    'long p = 0;',
    ...runs.map(statement),
    'return 0;',
    '}',
  ].join('\n');
}
