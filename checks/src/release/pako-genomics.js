/**
 * Writes a small BAM file and its index with `node:zlib`, and prints what @gmod/bam and
 * @gmod/bgzf-filehandle read from it. They find each BGZF block by where pako 1 stops.
 * The formats are in sections 4 and 5.2 of the SAM specification.
 */
import fs from 'node:fs';
import { gzipSync } from 'node:zlib';
import bam from '@gmod/bam';
import bgzf from '@gmod/bgzf-filehandle';

const join = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const int32s = (...values) => Int32Array.from(values).buffer;

/** A gzip member whose extra field states its length. */
function block(bytes) {
  const rest = gzipSync(bytes).subarray(10);
  const header = Buffer.from('1f8b08040000000000ff060042430200', 'hex');
  return join(header, Uint16Array.of(header.length + rest.length + 1).buffer, rest);
}

/** The bases ACGT, all matched at `position`. */
function record(name, position) {
  const sizes = [(4681 << 16) | (name.length + 1), 1, 4];
  const fixed = int32s(0, position, ...sizes, -1, -1, 0);
  const body = join(fixed, `${name}\0`, int32s(4 << 4), [0x12, 0x48], [30, 30, 30, 30]);
  return join(int32s(body.length), body);
}

const text = '@SQ\tSN:chr1\tLN:1000\n';
const header = join('BAM\x01', int32s(text.length), text, int32s(1, 5), 'chr1\0', int32s(1000));
const parts = [header, record('one', 10), record('two', 20), record('three', 30)];
const blocks = parts.map(block);
const file = join(...blocks, block(join()));
const [start, end] = [blocks[0], join(...blocks)].map(({ length }) => [length << 16, 0]);
fs.writeFileSync('reads.bam', file);
fs.writeFileSync(
  'reads.bam.bai',
  join('BAI\x01', int32s(1, 1, 4681, 1, ...start, ...end, 1, ...start)),
);

const reader = new bam.BamFile({ bamPath: 'reads.bam' });
await reader.getHeader();
const records = await reader.getRecordsForRange('chr1', 0, 1000);
console.log(
  JSON.stringify({
    isUnzipped: join(...parts).equals(await bgzf.unzip(file)),
    records: records.map((one) => [one.name(), one.get('start'), one.id()]),
  }),
);
