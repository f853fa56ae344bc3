/** Converts between WAV and FLAC files as streams of node:stream. */
export { CodecError, type CodecErrorCode } from '@dopql/internal';
export type { CodecTransform, NodeStreamOptions } from '@dopql/internal/node-stream';
export type { Progress } from '@dopql/internal/workers';
