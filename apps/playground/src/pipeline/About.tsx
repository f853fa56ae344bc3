/** The format, in brief. */
import type { JSX } from 'preact';
import { Card } from '../ui/layout.js';
import { manualPage } from '../ui/manual.js';

export function About(): JSX.Element {
  return (
    <Card title="What a .dopqlz is">
      <p>
        A message becomes a program that prints it, in diropql, a language of seven one-letter
        commands. The program is then compressed much as bzip2 would: the Burrows–Wheeler transform
        brings like letters together, move-to-front turns them into zeros, the runs of zeros are
        counted, and a Huffman code shortens what is left. Base85 makes that printable, behind the
        word <code>DIROPQLZ</code>. To read it, undo each stage and run the program.
      </p>
      <p>
        The manual has <a href={manualPage('format')}>the format</a>,{' '}
        <a href={manualPage('language')}>the language</a> and{' '}
        <a href={manualPage('cli')}>the dopql command</a> in full.
      </p>
    </Card>
  );
}
