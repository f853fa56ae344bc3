/** Every codec that streams, by the part of its API that all of them share. It also runs in a browser. */
import * as arithmetic from '@dopql/arithmetic';
import * as base85 from '@dopql/base85';
import * as bzip2 from '@dopql/bzip2';
import * as deflate from '@dopql/deflate';
import * as huffman from '@dopql/huffman';
import { unixCompress } from '@dopql/lz';

type Options = { signal?: AbortSignal; maxOutputLength?: number; workers?: number };
type Stream = TransformStream<Uint8Array, Uint8Array>;

export interface StreamingCodec {
  encode(bytes: Uint8Array): Uint8Array;
  decode(bytes: Uint8Array, options?: Options): Uint8Array;
  encodeStream(options?: Options): Stream;
  decodeStream(options?: Options): Stream;
  encodeAsync?(bytes: Uint8Array, options?: Options): Promise<Uint8Array>;
  decodeAsync?(bytes: Uint8Array, options?: Options): Promise<Uint8Array>;
}

export const CODECS: Record<string, StreamingCodec> = {
  deflate,
  zlib: deflate.zlib,
  gzip: deflate.gzip,
  bzip2,
  compress: unixCompress,
  huffman,
  fgk: huffman.fgk,
  vitter: huffman.vitter,
  arithmetic,
  base85: { ...base85, encode: (bytes) => new TextEncoder().encode(base85.encode(bytes)) },
};
