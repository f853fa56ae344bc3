/** Decompresses in pieces, on a shared instance. The synchronous decoder and the streams are built on it. */
import {
  checkOptions,
  Lease,
  readCallback,
  type Coder,
  type KernelInstance,
} from '@dopql/internal';
import { NOTHING } from '../format.js';
import { kernel, type Exports } from '../generated/decode.js';
import { Decoding } from './decode.js';
import { Inflater } from './inflater.js';
import type { AnyOptions } from './options.js';
import { detach, park, recycle, unpark, type Parked } from './parking.js';
import { dictionaryOf, type Reader } from './wrappers.js';

export class LeasedDecoder implements Coder {
  /** The bytes of input whose output has been given. */
  bytesRead = 0;
  readonly decoding: Decoding;
  private readonly inflater = new Inflater();
  private readonly lease = new Lease(kernel, this);
  private parked: Parked | undefined;
  private isClosed = false;

  constructor(reader: Reader, options: AnyOptions, limit: number) {
    checkOptions(options);
    const dictionary = dictionaryOf(options);
    const own = {
      allowTruncated: options.allowTruncated,
      ignoreChecksum: options.ignoreChecksum,
      // The caller may reuse its array before the first chunk arrives.
      dictionary: dictionary && new Uint8Array(dictionary),
      onHeader: this.guarded(readCallback(options.onHeader, 'onHeader')),
      onTrailingData: this.guarded(readCallback(options.onTrailingData, 'onTrailingData')),
    };
    this.decoding = new Decoding(reader, this.inflater, own, limit, false);
  }

  get dataEnd(): number | undefined {
    return this.decoding.isOver ? this.decoding.end : undefined;
  }

  /** The output of `chunk`, as fresh arrays or wherever `copy` puts it. Other streams may run between any two pieces. */
  *push(
    chunk: Uint8Array,
    copy = (piece: Uint8Array): Uint8Array<ArrayBuffer> => piece.slice(),
  ): Generator<Uint8Array<ArrayBuffer>> {
    const { inflater, decoding } = this;
    inflater.push(chunk);
    while (!this.isClosed) {
      this.lease.acquire();
      const piece = decoding.next();
      this.bytesRead = inflater.offset;
      if (!piece) break;
      yield copy(piece);
    }
    // An idle stream must not keep the caller's chunk alive.
    inflater.push(NOTHING);
    if (decoding.isOver) this.close();
  }

  finish(): Generator<Uint8Array<ArrayBuffer>> {
    this.inflater.hasEnded = true;
    return this.push(NOTHING);
  }

  close(): void {
    this.isClosed = true;
    this.dropParked();
    detach(this.inflater);
    this.lease.release();
  }

  save(): void {
    this.parked = park(this.inflater);
  }

  restore(instance: KernelInstance<Exports>): void {
    if (this.parked) unpark(this.inflater, instance, this.parked);
    else this.inflater.start(instance);
    this.dropParked();
  }

  private dropParked(): void {
    recycle(this.parked);
    this.parked = undefined;
  }

  /** A callback may run other streams, which may take this one's instance. */
  private guarded<Value>(
    callback: ((value: Value) => void) | undefined,
  ): ((value: Value) => void) | undefined {
    return (
      callback &&
      ((value) => {
        callback(value);
        this.lease.acquire();
      })
    );
  }
}
