/** Names the format of a file that was given by mistake. */

/** How audio files start, a character for each byte. */
const FOREIGN: [name: string, start: RegExp][] = [
  ['Ogg FLAC', /^OggS.{25}FLAC/s],
  ['Ogg', /^OggS/],
  ['MP4 (such as ALAC or AAC)', /^.{4}ftyp/s],
  ['CAF (such as ALAC)', /^caff/],
  ['WMA', /^0&\xb2u/],
  ['MP3', /^\xff[\xe2-\xe5\xf2-\xf5\xfa-\xfd]/],
  ['WAV', /^(RIF[FX]|RF64).{4}WAVE/s],
  ['Wave64', /^riff/],
  ['FLAC', /^fLaC/],
  ['MP3 (or another ID3-tagged)', /^ID3/],
  ['AIFF', /^FORM.{4}AIF/s],
];
/** Enough to tell them apart. */
export const FOREIGN_BYTES = 33;

export function formatOf(head: Uint8Array): string | undefined {
  const text = String.fromCharCode(...head);
  return FOREIGN.find(([, start]) => start.test(text))?.[0];
}
