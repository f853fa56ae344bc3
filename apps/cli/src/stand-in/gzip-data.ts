/** What `dopql gzip` writes into a file and reads from one: the data, its name and its time. */
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename } from 'node:path';
import type { Transform } from 'node:stream';
import { CodecError, gzip, type GzipEncodeOptions, type GzipHeader } from '@dopql/deflate';
import { gzip as nodeGzip } from '@dopql/deflate/node';
import { unixCompress } from '@dopql/lz';
import { inputName, statInput } from '../io/input.js';
import { isReservedName } from '../io/windows.js';
import { Refusal, type Decoder, type Job, type Origin, type Settings } from './tool.js';

const GZ_MAGIC = '1f8b';
const Z_MAGIC = '1f9d';
/** What gzip reads and dopql does not. Taking these for garbage would lose their data. */
const UNSUPPORTED = new Map([
  ['1f1e', 'pack'],
  ['1f9e', 'gzip 0.5'],
  ['1fa0', 'LZH'],
]);
/** gzip reads a zip archive too, but only at the start of a file. */
const ZIP_MAGIC = '504b0304';

/** The sizes and flags of RFC 1952. */
const FIXED_HEADER = 10;
const TRAILER = 8;
const HAS_HEADER_CRC = 2;
const HAS_EXTRA = 4;
const HAS_NAME = 8;
const HAS_COMMENT = 16;
/** More than the longest extra field, and a name after it. */
const HEADER_ROOM = 2 ** 17;

/** Standard input has no name, but has a time if it is a file. */
function storedFields({ file, settings, warn }: Job): GzipEncodeOptions {
  const { useName = true, useTime = true } = settings;
  const name = useName && file ? basename(file) : undefined;
  const stats = statInput(file);
  if (!useTime || !stats.isFile()) return { name };
  const mtime = Math.floor(stats.mtimeMs / 1000);
  if (mtime > 0 && mtime < 2 ** 32) return { name, mtime };
  warn('oddTime', `the time of ${inputName(file)} is outside gzip's range, so none is stored`);
  return { name };
}

export function encoderFor(job: Job): Transform {
  const threads = { workers: availableParallelism(), useCallingThread: true };
  const fields = storedFields(job);
  const nameLength = fields.name ? Buffer.byteLength(fields.name) + 1 : 0;
  job.outcome.overhead = FIXED_HEADER + nameLength + TRAILER;
  return nodeGzip.createEncodeStream({ level: job.settings.level, ...fields, ...threads });
}

/** The length of the gzip header that `head` starts with, as far as `head` shows it. */
function headerLength(head: Uint8Array): number {
  const flags = head[3];
  let length = FIXED_HEADER;
  if (flags & HAS_EXTRA) length += 2 + (head[length] | (head[length + 1] << 8));
  for (const text of [HAS_NAME, HAS_COMMENT]) {
    if (flags & text) length = Math.max(length, head.indexOf(0, length) + 1);
  }
  return flags & HAS_HEADER_CRC ? length + 2 : length;
}

export function copiesOtherData({ file, settings }: Job): boolean {
  const { action, force = false, toStdout = false, list } = settings;
  return force && !list && (toStdout || file === undefined || action === 'test');
}

export function decoderFor(head: Uint8Array, offset: number, job: Job): Decoder | undefined {
  const { file, outcome } = job;
  const start = Buffer.from(head.subarray(0, 4)).toString('hex');
  const magic = start.slice(0, 4);
  if (magic === GZ_MAGIC) {
    outcome.method = 'defla';
    outcome.overhead = headerLength(head) + TRAILER;
    const onHeader = ({ mtime }: GzipHeader): void => void (outcome.storedTimeMs ??= 1000 * mtime);
    return { open: (callbacks) => gzip.decodeStream({ ...callbacks, onHeader }) };
  }
  if (magic === Z_MAGIC) {
    outcome.method ??= 'compr';
    return { takesAll: true, open: () => unixCompress.decodeStream() };
  }
  const format = offset === 0 && start === ZIP_MAGIC ? 'zip' : UNSUPPORTED.get(magic);
  if (format) {
    const place = offset === 0 ? 'is' : `has data at offset ${offset}`;
    const reader = format === 'zip' ? 'unzip' : 'GNU gzip';
    const message = `${inputName(file)} ${place} in the ${format} format; use ${reader} to read it`;
    throw new Refusal('otherFormat', message);
  }
  if (offset > 0 && head.length === 1 && head[0] !== 0 && !copiesOtherData(job)) {
    throw new Refusal('damaged', `${inputName(file)} ends one byte after its last whole member`);
  }
  return undefined;
}

function readHeader(file: string): GzipHeader | undefined {
  const head = new Uint8Array(HEADER_ROOM);
  const descriptor = openSync(file, 'r');
  let header: GzipHeader | undefined;
  try {
    const bytes = head.subarray(0, readSync(descriptor, head));
    gzip.decodePrefix(bytes, { maxOutputLength: 0, onHeader: (found) => (header = found) });
  } catch (error) {
    // The limit stops it after the header. Damage is told when the file is read in earnest.
    if (!(error instanceof CodecError)) throw error;
  } finally {
    closeSync(descriptor);
  }
  return header;
}

/** The stored name and time, if asked for. The name is a stranger's, so it may lead to no other folder. */
export function readOrigin(file: string, { action, useName, useTime }: Settings): Origin {
  if (action === 'compress' || !(useName || useTime) || !statSync(file).isFile()) return {};
  const { name: path = '', mtime = 0 } = readHeader(file) ?? {};
  const name = basename(path);
  const isUsable = !['', '.', '..'].includes(name) && !isReservedName(name);
  return {
    name: useName && isUsable ? name : undefined,
    mtimeMs: useTime && mtime !== 0 ? 1000 * mtime : undefined,
  };
}
