/** `CodecError` accepts any string as its code, so the compiler cannot keep `CodecErrorCode` complete. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { libraries, root, run } from './release/workspace.js';

/** Codes often pass through helper functions, so every string in capitals counts, except these. */
const NOT_CODES = [
  'FLAC',
  'BYTES_PER_ELEMENT',
  'DIROPQLZ',
  'GIF',
  'LZ77',
  'LZ78',
  'LZW',
  'PDF',
  'PPM',
  'TIFF',
  'Z85',
];

/** The values of `cause.fault` in deflate's errors. */
NOT_CODES.push(
  ...'BLOCK_TYPE STORED_LENGTH CODE_COUNT CODE_LENGTHS END_CODE CODE DISTANCE'.split(' '),
);

/** The names of audio formats, and of their parts. */
NOT_CODES.push(
  ...'ADPCM AIFF CAF GSM ID3 MP3 RF64 RIFF RIFX TAG WAV WAVE WMA'.split(' '),
  'WAVEFORMATEXTENSIBLE_CHANNEL_MASK',
);

const declared = new Set();
const used = new Set();

function collect(node) {
  if (ts.isStringLiteralLike(node)) {
    const alias = ts.findAncestor(node, ts.isTypeAliasDeclaration);
    const { expression, arguments: args } = node.parent;
    const isCodeArgument = expression?.text === 'CodecError' && args?.[0] === node;
    if (alias?.name.text === 'CodecErrorCode') declared.add(node.text);
    else if (isCodeArgument || /^[A-Z][A-Z\d_]{2,}$/.test(node.text)) used.add(node.text);
  }
  ts.forEachChild(node, collect);
}

it('CodecErrorCode lists exactly the codes in the source of the libraries', () => {
  const folders = [...libraries.map(({ folder }) => folder), 'packages/internal'];
  const files = run(root, ['git', 'ls-files', ...folders.map((folder) => `${folder}/src/*.ts`)]);
  for (const file of files.trim().split('\n')) {
    if (/\.(test|model)\.ts$/.test(file)) continue;
    const source = readFileSync(join(root, file), 'utf8');
    collect(ts.createSourceFile(file, source, ts.ScriptTarget.Latest, true));
  }
  expect(declared).toContain('TRUNCATED');
  expect([...used].filter((text) => !NOT_CODES.includes(text)).sort()).toEqual(
    [...declared].sort(),
  );
});

it.each(
  libraries.flatMap(({ entries, name, folder }) => entries.map((entry) => [entry, name, folder])),
)('%s exports CodecErrorCode if it exports CodecError', (entry, name, folder) => {
  const report = readFileSync(
    join(folder, `api/${entry.slice(name.length + 1) || 'index'}.txt`),
    'utf8',
  );
  const exported = report.match(/^export \{.*/gm).join();
  expect(/\bCodecErrorCode\b/.test(exported)).toBe(/\bCodecError\b/.test(exported));
});
