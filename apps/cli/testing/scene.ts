/** Plays one scene with a real tool and with its stand-in, and records all that a user could see. */
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  chmodSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { MAIN, path, shell } from './cli.js';

/** Scenes date their files before this, so a later time means the time of the run. */
const RECENT = Date.UTC(2010, 0);

const MODIFIED = new Date('2001-02-03T04:05:06.5');
const ACCESSED = new Date('2002-03-04T05:06:07');

/** What the real tool has answered. Most scenes ask about the same few files. */
const answers = new Map();

const sha1 = (data) => createHash('sha1').update(data).digest('hex');

function askReal(tool, args, input) {
  const key = `${tool.name} ${args} ${sha1(input)}`;
  if (!answers.has(key))
    answers.set(key, spawnSync(tool.name, args, { input, maxBuffer: 2 ** 30 }));
  return answers.get(key);
}

/** Writes the files that every scene starts with. */
function setUp(tool, folder) {
  const z = askReal(tool, [], 'zeta\n').stdout;
  const { ending, crcOffset } = tool;
  for (const [name, data, mode] of [
    ['a', 'alpha\n', 0o640],
    ['b', 'beta\n'],
    [`z.${ending}`, z, 0o604],
    [`plain.${ending}`, 'plain\n'],
    [`empty.${ending}`, ''],
    [`cut.${ending}`, z.subarray(0, -10)],
    [`bad.${ending}`, Buffer.from(z).fill('X', crcOffset, crcOffset + 1)],
    [`junk.${ending}`, Buffer.concat([z, Buffer.from('junk\n')]), 0o600],
  ]) {
    const file = `${folder}/${name}`;
    writeFileSync(file, data);
    if (mode) chmodSync(file, mode);
    utimesSync(file, ACCESSED, MODIFIED);
  }
}

export const timeOf = (date) => (date > RECENT ? 'now' : Math.floor(date / 1000));

/** Two encoders write different bytes, so a valid compressed file counts by its header and data. */
function contentOf(tool, bytes) {
  const show = (data) => (data.length < 100 ? data.toString('latin1') : sha1(data));
  if (!tool.magic.test(bytes.toString('latin1', 0, 4))) return show(bytes);
  const { status, stdout } = askReal(tool, ['-d'], bytes);
  return status === 0 ? `${tool.header(bytes)} of ${show(stdout)}` : show(bytes);
}

function entryOf(tool, file) {
  const stats = lstatSync(file);
  if (stats.isSymbolicLink()) return { link: readlinkSync(file) };
  if (stats.isDirectory()) return treeOf(tool, file);
  const { mode, uid, gid, nlink, atimeMs, mtimeMs } = stats;
  const content = stats.isFile() && contentOf(tool, readFileSync(file));
  const times = [atimeMs, mtimeMs].map(timeOf);
  return { content, mode: mode.toString(8), uid, gid, nlink, times };
}

function treeOf(tool, folder) {
  const entries = readdirSync(folder).map((name) => [name, entryOf(tool, `${folder}/${name}`)]);
  return Object.fromEntries(entries);
}

/**
 * Runs `script` in a fresh folder, where the command `tool` is the `actor`.
 * After the command `linked`, so are the tool's own names, for the scripts that call them.
 */
export function play(tool, actor, script) {
  const command = actor === 'real' ? tool.name : `"$NODE" "$MAIN" ${tool.name}`;
  for (const folder of ['', '/bin', '/links', '/stage']) mkdirSync(path(actor + folder));
  if (actor !== 'real')
    for (const name of tool.links) symlinkSync(MAIN, path(`${actor}/links/${name}`));
  writeFileSync(path(`${actor}/bin/tool`), `#!/bin/sh\nexec ${command} "$@"\n`, { mode: 0o755 });
  setUp(tool, path(`${actor}/stage`));
  const { status, bytes, stderr } = shell(
    `cd ${actor}; PATH="$PWD/bin:$PATH"; LINKS="$PWD/links"; cd stage
    linked() { PATH="$LINKS:$PATH"; }
    export REAL=${tool.name} Z=${tool.ending} CRC=${tool.crcOffset}\n${script}`,
  );
  const files = treeOf(tool, path(`${actor}/stage`));
  return { seen: { status, stdout: contentOf(tool, bytes), speaks: stderr !== '', files }, stderr };
}
