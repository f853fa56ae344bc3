/** Base85 beside `@alttiri/base85`, and beside Node's Base64 as the bound of what is possible. */
import * as alttiri from '@alttiri/base85';
import { ascii85, decode, decodeStream, encode, encodeStream } from '@dopql/base85';
import { assertSame, benchCase, type Case } from '../case.js';
import { growthCases, joinedCorpus, standardInputs } from '../inputs.js';

const RFC_1924 =
  '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz!#$%&()*+-;<=>?@^_`{|}~';

/** A string may be a rope, which the engine joins when it is first read. This makes that part of the time. */
function flattened(text: string): string {
  return Number.isNaN(text.charCodeAt(0)) ? '' : text;
}

function toBase64(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('base64');
}

/** Sends `input` through `stream` in chunks of 64 KiB, as a file would arrive. */
async function piped(
  input: Uint8Array,
  stream: TransformStream<Uint8Array, Uint8Array>,
): Promise<Uint8Array[]> {
  let at = 0;
  const source = new ReadableStream<Uint8Array>({
    pull: (controller) =>
      at < input.length
        ? controller.enqueue(input.subarray(at, (at += 65_536)))
        : controller.close(),
  });
  const pieces: Uint8Array[] = [];
  await source
    .pipeThrough(stream)
    .pipeTo(new WritableStream({ write: (piece) => void pieces.push(piece) }));
  return pieces;
}

function encodeCase(name: string, input: () => Uint8Array): Case {
  const isHeadline = name === 'corpus';
  return benchCase({
    name: `encode ${name}`,
    input,
    run: (bytes) => flattened(encode(bytes)),
    check: (text, bytes) => assertSame(text, alttiri.encode(bytes, RFC_1924)),
    peers: [
      {
        name: '@alttiri/base85',
        run: (bytes) => flattened(alttiri.encode(bytes, RFC_1924)),
        check: (text, bytes) => assertSame(decode(text as string), bytes),
        target: isHeadline ? 5 : undefined,
      },
      {
        name: 'Node Base64',
        run: (bytes) => flattened(toBase64(bytes)),
        check: (text, bytes) => assertSame(Buffer.from(text as string, 'base64'), bytes),
        goal: isHeadline ? 0.5 : undefined,
      },
    ],
  });
}

function decodeCase(name: string, original: () => Uint8Array): Case {
  const isHeadline = name === 'corpus';
  return benchCase({
    name: `decode ${name}`,
    input: () => flattened(encode(original())),
    bytes: () => original().length,
    run: (text) => decode(text),
    check: (bytes) => assertSame(bytes, original()),
    peers: [
      {
        name: '@alttiri/base85',
        run: (text) => alttiri.decode(text, RFC_1924),
        target: isHeadline ? 2 : undefined,
      },
      {
        name: 'Node Base64',
        input: () => toBase64(original()),
        run: (text) => Buffer.from(text, 'base64'),
        goal: isHeadline ? 0.5 : undefined,
      },
    ],
  });
}

export const cases: Case[] = [
  ...standardInputs.map(([name, input]) => encodeCase(name, input)),
  ...standardInputs.map(([name, input]) => decodeCase(name, input)),
  benchCase({
    name: 'decode corpus in lines of 76',
    input: () => flattened(encode(joinedCorpus(), { wrap: 76 })),
    bytes: () => joinedCorpus().length,
    run: (text) => decode(text),
    check: (bytes) => assertSame(bytes, joinedCorpus()),
    peers: [
      {
        name: 'Node Base64',
        input: () => toBase64(joinedCorpus()).replace(/.{76}/g, '$&\n'),
        run: (text) => Buffer.from(text, 'base64'),
      },
    ],
  }),
  benchCase({
    name: 'Ascii85 encode corpus',
    input: joinedCorpus,
    run: (bytes) => flattened(ascii85.encode(bytes)),
    check: (text, bytes) => assertSame(ascii85.decode(text as string), bytes),
  }),
  benchCase({
    name: 'Ascii85 decode corpus',
    input: () => flattened(ascii85.encode(joinedCorpus())),
    bytes: () => joinedCorpus().length,
    run: (text) => ascii85.decode(text),
    check: (bytes) => assertSame(bytes, joinedCorpus()),
  }),
  benchCase({
    name: 'encodeStream corpus',
    input: joinedCorpus,
    run: (bytes) => piped(bytes, encodeStream()),
    check: (pieces, bytes) => assertSame(decode(Buffer.concat(pieces as Uint8Array[])), bytes),
  }),
  benchCase<Uint8Array>({
    name: 'decodeStream corpus',
    input: () => Buffer.from(encode(joinedCorpus())),
    bytes: () => joinedCorpus().length,
    run: (text) => piped(text, decodeStream()),
    check: (pieces) => assertSame(Buffer.concat(pieces as Uint8Array[]), joinedCorpus()),
  }),
  ...growthCases({
    name: 'encode',
    length: 4_000_000,
    prepare: (sample) => sample,
    run: (bytes) => flattened(encode(bytes)),
    check: (text, sample) => assertSame(decode(text as string), sample),
  }),
  ...growthCases({
    name: 'decode',
    length: 4_000_000,
    prepare: (sample) => flattened(encode(sample)),
    run: (text) => decode(text),
    check: assertSame,
  }),
];
