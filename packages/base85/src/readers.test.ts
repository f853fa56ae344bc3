import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { deflateSync } from 'node:zlib';
import {
  cut,
  fromUtf8,
  ghostscriptFilter,
  hasTool,
  qpdfDecode,
  randomBytes,
  runTool,
  sameBytes,
  throughStream,
  utf8,
} from '@dopql/internal/testing';
import { expect, it, onTestFinished, vi } from 'vitest';
import { ascii85, encode } from './index.js';

const bytes = randomBytes(40_001).fill(0, 100, 200).fill(0, 40_000);

it.for([
  ['qpdf', (text) => qpdfDecode(text, 'ASCII85Decode')],
  ['gs', (text) => ghostscriptFilter(text, 'ASCII85Decode')],
])("%s reads frame: 'end'", ([tool, read], { skip }) => {
  skip(!hasTool(tool));
  for (const wrap of [0, 1, 75]) {
    expect(sameBytes(read(utf8(ascii85.encode(bytes, { frame: 'end', wrap }))), bytes)).toBe(true);
  }
});

it.skipIf(!hasTool('python3'))('pads as Python does', () => {
  const script = `import base64, sys
data = sys.stdin.buffer.read()
for length in 1, 2, 3, 101, 40001:
    print(base64.b85encode(data[:length], pad=True).decode())
    print(base64.a85encode(data[:length], pad=True).decode())`;
  const ours = [1, 2, 3, 101, 40_001].flatMap((length) =>
    [encode, ascii85.encode].map((write) => `${write(bytes.subarray(0, length), { pad: true })}\n`),
  );
  expect(ours.join('') === fromUtf8(runTool('python3', ['-c', script], bytes))).toBe(true);
});

it.skipIf(!hasTool('git'))('pad makes a binary patch that git applies', () => {
  const folder = mkdtempSync(join(tmpdir(), 'dopql-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const file = bytes.subarray(0, 70);
  // Stored, the file takes 81 bytes, so the last line needs padding.
  const lines = cut(deflateSync(file, { level: 0 }), [52]).map(
    (line) =>
      String.fromCharCode(line.length + (line.length > 26 ? 70 : 64)) + encode(line, { pad: true }),
  );
  const hash = fromUtf8(runTool('git', ['-C', folder, 'hash-object', '--stdin'], file)).trim();
  const patch = [
    'diff --git a/file b/file',
    'new file mode 100644',
    `index ${'0'.repeat(hash.length)}..${hash}`,
    'GIT binary patch',
    `literal ${file.length}`,
    ...lines,
    '\n',
  ];
  runTool('git', ['-C', folder, 'apply'], patch.join('\n'));
  expect(sameBytes(readFileSync(join(folder, 'file')), file)).toBe(true);
});

it('needs neither TextEncoder nor TextDecoder', async () => {
  const text = ascii85.encode(bytes, { frame: true });
  onTestFinished(() => vi.unstubAllGlobals());
  vi.stubGlobal('TextEncoder', undefined).stubGlobal('TextDecoder', undefined);
  expect(ascii85.encode(bytes, { frame: true }) === text).toBe(true);
  expect(ascii85.encode(bytes.subarray(0, 100))).toBe(text.slice(2, 127));
  expect(sameBytes(ascii85.decode(text), bytes)).toBe(true);
  expect(() => ascii85.decode(`${text.slice(0, 127)}\u0141${text}`)).toThrow(
    'U+0141 at offset 127',
  );
  const streamed = await throughStream(ascii85.encodeStream({ frame: true }), [bytes]);
  expect(sameBytes(streamed, Buffer.from(text))).toBe(true);
});
