/** The tape, the pointer and the output. */
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { Cells } from '../ui/Cells.js';
import { count, glyph, hex, range } from '../ui/format.js';
import { Card } from '../ui/layout.js';
import { Paged, PagedText } from '../ui/Paged.js';
import { useWidth } from '../ui/useWidth.js';
import type { Snapshot } from './session.js';

const TAPE_ROW = 8;
/** A phone has room for one row of the tape above the fold. */
const PHONE_WIDTH = 390;
const HEX_PAGE = 512;
/** Longer lines are prose, and would be too small to read if they were fitted. */
const MAX_FITTED_COLUMNS = 100;

/** The width of output that has lines, which may be a picture or a table and must not wrap. */
function columnsOf(output: Uint8Array): number | undefined {
  let [widest, start] = [0, 0];
  for (let end = output.indexOf(10); end >= 0; end = output.indexOf(10, start)) {
    widest = Math.max(widest, end - start);
    start = end + 1;
  }
  if (start === 0) return undefined;
  widest = Math.max(widest, output.length - start, 1);
  return widest <= MAX_FITTED_COLUMNS ? widest : undefined;
}

export function Tape({ tape, pointer }: Snapshot): JSX.Element {
  const [box, width] = useWidth();
  const size = width < PHONE_WIDTH ? TAPE_ROW : 2 * TAPE_ROW;
  return (
    <Card title="Tape" aside={`Pointer at cell ${pointer}`}>
      <div class="tape" ref={box}>
        <Paged name="the tape" length={tape.length} size={size} focus={pointer}>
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
  const columns = form === 'text' ? columnsOf(output) : undefined;
  const last = Math.max(output.length - 1, 0);
  return (
    <Card title="Output" aside={count(output.length, 'byte')}>
      <div class={columns ? 'output fitted' : 'output'} style={{ '--columns': columns }}>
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
        <option value="wrapped">As wrapped text</option>
        <option value="hex">As bytes in hex</option>
      </select>
    </Card>
  );
}
