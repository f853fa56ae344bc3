/** Runs one session in slices, so that orders are heard even while a program never ends. */
import { Session, type Move } from './session.js';

export type Order =
  { type: 'load'; source: string } | { type: 'breakpoints'; offsets: number[] } | { type: Move };

const SLICE_MILLISECONDS = 50;
const STEPS_BETWEEN_CLOCKS = 100_000;
const SLOW_STEP_MILLISECONDS = 200;

let session = new Session('');
let timer: ReturnType<typeof setTimeout> | undefined;

function runSlice(): void {
  clearTimeout(timer);
  const end = performance.now() + SLICE_MILLISECONDS;
  while (session.status === 'running' && performance.now() < end) {
    session.advance(STEPS_BETWEEN_CLOCKS);
  }
  postMessage(session.snapshot());
  if (session.status === 'running') timer = setTimeout(runSlice);
  if (session.status === 'slow') timer = setTimeout(stepSlowly, SLOW_STEP_MILLISECONDS);
}

function stepSlowly(): void {
  session.advance(1);
  runSlice();
}

addEventListener('message', ({ data: order }: MessageEvent<Order>) => {
  if (order.type === 'load') session = new Session(order.source);
  else if (order.type === 'breakpoints') session.setBreakpoints(order.offsets);
  else {
    session[order.type]();
    runSlice();
  }
});
