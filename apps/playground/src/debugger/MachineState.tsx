/** The tape, the pointer and the output. */
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { Cells } from '../ui/Cells.js';
import { count, glyph, hex, range } from '../ui/format.js';
import { Card } from '../ui/layout.js';
import { Paged, PagedText } from '../ui/Paged.js';
import type { Snapshot } from './session.js';

const TAPE_PAGE = 16;
const HEX_PAGE = 512;

export function Tape({ tape, pointer }: Snapshot): JSX.Element {
  return (
    <Card title="Tape" aside={`Pointer at cell ${pointer}`}>
      <div class="tape">
        <Paged name="the tape" length={tape.length} size={TAPE_PAGE} focus={pointer}>
          {(start, end) => (
            <Cells
              cells={range(start, end).map((at) => ({
                above: at,
                text: tape[at],
                below: tape[at] >= 0x20 && tape[at] < 0x7f ? glyph(tape[at]) : '',
                tone: at === pointer ? 'now' : tape[at] === 0 ? 'faint' : undefined,
              }))}
            />
          )}
        </Paged>
      </div>
    </Card>
  );
}

export function Output({ output }: Snapshot): JSX.Element {
  const [form, setForm] = useState('text');
  const last = Math.max(output.length - 1, 0);
  return (
    <Card title="Output" aside={count(output.length, 'byte')}>
      <div class="output" data-form={form}>
        {form === 'hex' ? (
          <Paged name="Output" length={output.length} size={HEX_PAGE} focus={last}>
            {(start, end) => (
              <p class="text" role="group" aria-label="Output" tabIndex={0}>
                {Array.from(output.subarray(start, end), hex).join(' ')}
              </p>
            )}
          </Paged>
        ) : (
          <PagedText name="Output" text={output} focus={last} />
        )}
      </div>
      <select
        aria-label="Form of the output"
        value={form}
        onChange={({ currentTarget }) => setForm(currentTarget.value)}
      >
        <option value="text">As text</option>
        <option value="small">As text, 80 columns wide</option>
        <option value="hex">As bytes in hex</option>
      </select>
    </Card>
  );
}
