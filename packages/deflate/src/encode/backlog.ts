/** The input that an encoder holds between calls. An idle encoder needs nothing else. */
import { Spares } from '@dopql/internal';
import { NOTHING } from '../format.js';

/** With this much room to spare, short messages seldom move the history. */
const MIN_SPARE = 4096;

/** The buffer of a stream that has ended. A server's next stream often needs the same size. */
const spareBuffers = /* @__PURE__ */ new Spares<Uint8Array>(1, ({ length }) => length);

/** Invariant: `buffer` has the history from `start` to `split`, and then the pending input up to `end`. */
export class Backlog {
  private buffer: Uint8Array = NOTHING;
  private start = 0;
  private split = 0;
  private end = 0;

  /** At most `window` bytes of history are kept. */
  constructor(private readonly window: number) {}

  /** Bytes that are encoded already, and that later matches may refer to. */
  get historyLength(): number {
    return this.split - this.start;
  }

  /** Bytes that are not encoded yet. */
  get pendingLength(): number {
    return this.end - this.split;
  }

  /** Adds a copy of `part` to the pending input. */
  add(part: Uint8Array): void {
    if (this.end + part.length > this.buffer.length) this.makeRoom(part.length);
    this.buffer.set(part, this.end);
    this.end += part.length;
  }

  /** Copies the last `length` bytes to `address` in `memory`. */
  copyLast(length: number, memory: Uint8Array, address: number): void {
    if (length > 0) memory.set(this.buffer.subarray(this.end - length, this.end), address);
  }

  /** Turns the pending input, and `part` after it, into history. */
  advance(part: Uint8Array): void {
    const { window } = this;
    if (part.length >= window) {
      this.start = this.end;
      part = part.subarray(part.length - window);
    }
    this.split = this.end;
    this.start = Math.max(this.start, this.end + part.length - window);
    this.add(part);
    this.split = this.end;
  }

  /** Gives up the room that a long segment took. There must be no pending input. */
  shrink(): void {
    const { window } = this;
    if (this.buffer.length > 2 * window + MIN_SPARE) this.moveTo(new Uint8Array(window));
  }

  /** Forgets everything. */
  clear(): void {
    this.start = this.split = this.end = 0;
  }

  /** Forgets everything, and offers the buffer to the next stream. */
  release(): void {
    if (this.buffer.length > 0) spareBuffers.offer(this.buffer);
    this.buffer = NOTHING;
    this.clear();
  }

  private makeRoom(count: number): void {
    const needed = this.end - this.start + count;
    // Many streams get one chunk only, so the first has no room to spare.
    const spare = this.end === 0 ? 0 : Math.max(this.pendingLength, Math.min(needed, MIN_SPARE));
    const fits = needed + spare / 2 <= this.buffer.length;
    this.moveTo(fits ? this.buffer : takeBuffer(needed + spare));
  }

  private moveTo(buffer: Uint8Array): void {
    const { start, end } = this;
    if (buffer === this.buffer) buffer.copyWithin(0, start, end);
    else if (end > start) buffer.set(this.buffer.subarray(start, end));
    this.buffer = buffer;
    this.start = 0;
    this.split -= start;
    this.end -= start;
  }
}

function takeBuffer(length: number): Uint8Array {
  const fits = (buffer: Uint8Array): boolean =>
    buffer.length >= length && buffer.length <= 1.25 * length;
  return spareBuffers.take(fits) ?? new Uint8Array(length);
}
