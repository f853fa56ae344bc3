/** The language and the keys, in brief. */
import type { JSX } from 'preact';
import { kindOf } from '../ui/commands.js';
import { Card } from '../ui/layout.js';
import { manualPage } from '../ui/manual.js';

const COMMANDS = {
  'l r': 'Move the pointer left or right. It wraps round the ends',
  'i d': 'Add or subtract one. A cell stops at 255 and at 0',
  o: 'Print the cell, as one byte',
  'p q': 'Repeat what is between them while the cell is not 0',
};

const KEYS = {
  F8: 'Run or pause. With Shift, run to the next output',
  F10: 'Step. With Alt, step over a run of one letter, or a loop',
  F9: 'Breakpoint at the cursor; or click a line number',
  'Shift+F9': 'Step back',
};

export function Guide(): JSX.Element {
  return (
    <div class="columns">
      <Card title="The language" aside={<a href={manualPage('language')}>In the manual</a>}>
        <p class="hint">
          diropql has a tape of 10,000 bytes, all 0 at first, a pointer and no input. Anything but
          these seven small letters is a comment, so write comments in capitals.
        </p>
        <dl class="legend">
          {Object.entries(COMMANDS).map(([letters, effect]) => (
            <div key={letters}>
              <dt>
                <code class={kindOf(letters[0])}>{letters}</code>
              </dt>
              <dd>{effect}</dd>
            </div>
          ))}
        </dl>
      </Card>
      <Card title="Keys">
        <p class="hint">
          A breakpoint stops the program before its command. An edit resets the machine. A .dopqlz
          that you paste or open is unpacked.
        </p>
        <dl class="legend">
          {Object.entries(KEYS).map(([key, effect]) => (
            <div key={key}>
              <dt>
                <kbd>{key}</kbd>
              </dt>
              <dd>{effect}</dd>
            </div>
          ))}
        </dl>
      </Card>
    </div>
  );
}
