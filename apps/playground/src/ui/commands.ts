/** The colours of diropql's commands, for the editor and for plain listings. */

export const COMMAND_RUNS = /[lr]+|[id]+|o+|[pq]+/g;

/** The name of a colour token, which is also a class. */
export function kindOf(command: string): string {
  if ('lr'.includes(command)) return 'move';
  if ('id'.includes(command)) return 'change';
  if ('pq'.includes(command)) return 'loop';
  return 'print';
}
