/** Runs the same program on our packages and on both versions of pako. */
import { createRequire } from 'node:module';
import { proseBytes, randomBytes, repeatedByte } from '@dopql/internal/samples';
import fc from 'fast-check';

const require = createRequire(import.meta.url);
export const pako1 = require('pako1');
export const pako2 = require('pako2');

export const hex = (bytes) => Buffer.from(bytes).toString('hex');
export const join = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));

/** What `program` returns or throws, with bytes in hexadecimal. */
export function outcome(program, library) {
  try {
    const result = program(library);
    return result instanceof Uint8Array ? hex(result) : result;
  } catch (error) {
    return typeof error === 'string' ? { thrown: error } : { error: error.message };
  }
}

/** All that a program sees while it makes `pushes`, each a list of arguments. */
export function trace(stream, pushes) {
  const { onData, onEnd } = stream;
  const show = (value) => (value instanceof Uint8Array ? hex(value) : value);
  const events = [];
  stream.onData = (chunk) => (events.push({ data: show(chunk) }), onData.call(stream, chunk));
  stream.onEnd = (status) => (events.push({ end: status }), onEnd.call(stream, status));
  for (const push of pushes) events.push(stream.push(...push));
  Object.assign(stream, { onData, onEnd });
  return { events, result: show(stream.result), err: stream.err, ended: stream.ended };
}

const SOURCES = [proseBytes, randomBytes, repeatedByte].map((make) => make(90_000));

/** Prose, noise or a run, some longer than a chunk. */
export const samples = fc
  .tuple(
    fc.nat(SOURCES.length - 1),
    fc.oneof({ weight: 4, arbitrary: fc.nat(600) }, { weight: 1, arbitrary: fc.nat(90_000) }),
  )
  .map(([kind, length]) => SOURCES[kind].slice(0, length));

export const formats = fc.constantFrom({}, { raw: true }, { gzip: true });
