/** Plays one scene with a real tool and with its stand-in, and records all that a user could see. */
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  symlinkSync,
} from 'node:fs';
import { MAIN, path, shell, write } from './cli.js';

/** Scenes date their files before this, so a later time means the time of the run. */
const RECENT = Date.UTC(2010, 0);

const SETUP = `echo alpha >a; echo beta >b; echo zeta | $REAL >z.$Z; echo plain >plain.$Z; : >empty.$Z
  head -c -10 z.$Z >cut.$Z; (head -c $CRC z.$Z; printf X; tail -c +$((CRC + 2)) z.$Z) >bad.$Z
  (cat z.$Z; echo junk) >junk.$Z; chmod 600 junk.$Z; chmod 640 a; chmod 604 z.$Z
  touch -m -d '2001-02-03 04:05:06.5' *; touch -a -d '2002-03-04 05:06:07' *`;

export const timeOf = (date) => (date > RECENT ? 'now' : Math.floor(date / 1000));

/** Two encoders write different bytes, so a valid compressed file counts by its header and data. */
function contentOf(tool, bytes) {
  const show = (data) =>
    data.length < 100 ? data.toString('latin1') : createHash('sha1').update(data).digest('hex');
  if (!tool.magic.test(bytes.toString('latin1', 0, 4))) return show(bytes);
  const { status, stdout } = spawnSync(tool.name, ['-d'], { input: bytes, maxBuffer: 2 ** 30 });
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
 * Runs the setup and `script` in a fresh folder, where the command `tool` is the `actor`.
 * After the command `linked`, so are the tool's own names, for the scripts that call them.
 */
export function play(tool, actor, script) {
  const command = actor === 'real' ? tool.name : `"$NODE" "$MAIN" ${tool.name}`;
  for (const folder of ['', '/bin', '/links', '/stage']) mkdirSync(path(actor + folder));
  if (actor !== 'real')
    for (const name of tool.links) symlinkSync(MAIN, path(`${actor}/links/${name}`));
  write(`${actor}/bin/tool`, `#!/bin/sh\nexec ${command} "$@"\n`);
  const { status, bytes, stderr } = shell(
    `cd ${actor}; chmod +x bin/tool; PATH="$PWD/bin:$PATH"; LINKS="$PWD/links"; cd stage
    linked() { PATH="$LINKS:$PATH"; }
    export REAL=${tool.name} Z=${tool.ending} CRC=${tool.crcOffset}; ${SETUP}\n${script}`,
  );
  const files = treeOf(tool, path(`${actor}/stage`));
  return { seen: { status, stdout: contentOf(tool, bytes), speaks: stderr !== '', files }, stderr };
}
