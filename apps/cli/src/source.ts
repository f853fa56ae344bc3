/** Reads `.dopql` source as people save it. */
import { detectEncoding, isPacked } from '@dopql/container';
import { inputName } from './io/input.js';
import { report } from './io/terminal.js';

/** Whether the input is a `.dopqlz`: by its extension, or else by the magic. */
export function holdsPacked(file: string | undefined, bytes: Uint8Array): boolean {
  const extension = /\.dopqlz?$/i.exec(file ?? '')?.[0].toLowerCase();
  return extension ? extension === '.dopqlz' : isPacked(bytes);
}

/** Decodes a source, and warns if it is all comment, as a program typed in capitals is. */
export function toSource(file: string | undefined, bytes: Uint8Array): string {
  const source = new TextDecoder(detectEncoding(bytes)).decode(bytes);
  if (!/[dilopqr]/.test(source) && /\S/.test(source)) {
    report(`warning: ${inputName(file)} has text but no command; commands are l r i d o p q`);
  }
  return source;
}
