/**
 * The CLI's file handling, for Windows. Each scene starts in an empty folder. Run as a script, with
 * the path of the CLI, this prints the result of every scene.
 */
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { dirname, resolve } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';

const MAIN = resolve(process.argv[2]);
const SUCCESS = /^$/;

/** Checks the status and the message, and returns standard output. */
function dopql(args, status = 0, message = SUCCESS, input = '') {
  const result = spawnSync(process.execPath, [MAIN, ...args], { input });
  assert.match(String(result.stderr), message);
  assert.equal(result.status, status);
  return result.stdout;
}

function create(...names) {
  for (const name of names) {
    fs.mkdirSync(dirname(name), { recursive: true });
    fs.writeFileSync(name, 'Hell');
  }
}

const expectFiles = (...names) =>
  assert.deepEqual(fs.readdirSync('.', { recursive: true }).sort(), names);
const read = (name) => fs.readFileSync(name, 'latin1');

function gzipStoring(name) {
  const file = gzipSync('text');
  // The flag for a name, which follows the ten fixed bytes.
  file[3] = 8;
  return Buffer.concat([file.subarray(0, 10), Buffer.from(`${name}\0`), file.subarray(10)]);
}

const SCENES = {
  'gzip and bzip2 replace a file and keep its time'() {
    create('d é\\日本.txt');
    fs.utimesSync('d é\\日本.txt', 1e9, 1e9);
    dopql(['gzip', 'd é/日本.txt']);
    assert.equal(String(gunzipSync(fs.readFileSync('d é\\日本.txt.gz'))), 'Hell');
    dopql(['bzip2', 'd é\\日本.txt.gz']);
    dopql(['bunzip2', resolve('d é\\日本.txt.gz.bz2')]);
    dopql(['gunzip', '-r', 'd é/']);
    expectFiles('d é', 'd é\\日本.txt');
    assert.equal(fs.statSync('d é\\日本.txt').mtimeMs, 1e12);
  },
  'a read-only file gives a read-only output, which -f replaces'() {
    create('a');
    fs.chmodSync('a', 0o444);
    dopql(['gzip', '-k', 'a']);
    assert.equal(fs.statSync('a.gz').mode & 0o200, 0);
    dopql(['gzip', '-f', 'a']);
    expectFiles('a.gz');
    assert.equal(fs.statSync('a.gz').mode & 0o200, 0);
  },
  '-o overwrites only with -f, and never the input'() {
    create('in', '1');
    dopql(['base85', 'in', '-o', '1'], 1, /it exists/);
    dopql(['base85', 'in', '-fo', '1']);
    dopql(['base85', 'in', '-fo', 'IN'], 1, /it is the input/);
    assert.deepEqual([read('in'), read('1')], ['Hell', 'NM&qn\n']);
    expectFiles('1', 'in');
  },
  'a failure leaves no file'() {
    fs.writeFileSync('a.gz', gzipSync('text').subarray(0, -2));
    dopql(['gunzip', 'a.gz'], 1, /cut off/);
    expectFiles('a.gz');
  },
  '-dNf knows its input in another case'() {
    fs.writeFileSync('self.gz', gzipStoring('SELF.GZ'));
    dopql(['gzip', '-dNf', 'self.gz'], 1, /stores its own name/);
    assert.deepEqual(fs.readFileSync('self.gz'), gzipStoring('SELF.GZ'));
  },
  '-dN takes no folder, drive, device or data stream from a stored name'() {
    const names = ['..\\up', 'C:drive', 'NUL', 'up:stream', 'dot.', 'what?'];
    names.forEach((name, i) => fs.writeFileSync(`${i}.gz`, gzipStoring(name)));
    dopql(['gzip', '-dN', '*']);
    expectFiles('2', '3', '4', '5', 'drive', 'up');
  },
  'NUL discards output, and is empty as input'() {
    create('a');
    for (const name of ['NUL', '.\\nul', '\\\\.\\NUL']) dopql(['base85', 'a', '-o', name]);
    dopql(['decompress', 'a', '-o', 'NUL'], 1, /./);
    assert.equal(gunzipSync(dopql(['gzip', '-c', 'nul'])).length, 0);
    expectFiles('a');
  },
  'no file gets a name that Windows reserves'() {
    fs.writeFileSync('a..gz', gzipSync('text'));
    dopql(['gunzip', 'a..gz'], 1, /Windows does not allow/);
    dopql(['base85', 'a..gz', '-o', 'CON'], 1, /Windows does not allow/);
    dopql(['gzip', '-S', '\\x', 'a..gz'], 1, /cannot end/);
    expectFiles('a..gz');
  },
  'gzip and bzip2 expand wildcards'() {
    create('d\\.a.log', 'd\\B.LOG', 'd\\[a].log', 'd\\a.log1', 'd\\alog', 'e\\x', 'e\\xy');
    dopql(['gzip', 'd\\*.log']);
    dopql(['bzip2', `\\\\?\\${resolve('.')}\\*\\?`]);
    dopql(['gzip', '-t', '*/b.log.gz', 'd\\*.txt'], 1, /^dopql: cannot read d\\\*\.txt: no such/);
    expectFiles(
      ...['d', 'd\\.a.log', 'd\\B.LOG.gz', 'd\\[a].log.gz', 'd\\a.log1', 'd\\alog'],
      ...['e', 'e\\x.bz2', 'e\\xy'],
    );
  },
  'other commands take a wildcard with one match, and leave text alone'() {
    create('a.txt', 'b.txt');
    assert.equal(String(dopql(['base85', 'a.*'])), 'NM&qn\n');
    dopql(['base85', '*.txt'], 2, /matches 2 files/);
    assert.equal(String(dopql(['decode', String(dopql(['encode', '-t', '*'])).trim()])), '*');
  },
  'a bare drive is its current folder'() {
    create('a');
    const drive = resolve('.').slice(0, 2);
    // The listing comes first, so that a fault here cannot reach the drive's root.
    assert.equal(String(gunzipSync(dopql(['gzip', '-rc', drive]))), 'Hell');
    dopql(['gzip', `${drive}*`]);
    expectFiles('a.gz');
  },
  'pipes carry every byte'() {
    const bytes = Buffer.from(Array.from({ length: 300_000 }, (_, i) => (i * i) % 257));
    assert.ok(dopql(['bzcat'], 0, SUCCESS, dopql(['compress'], 0, SUCCESS, bytes)).equals(bytes));
  },
  async 'a closed pipe ends a command quietly'() {
    fs.writeFileSync('a.gz', gzipSync(Buffer.alloc(2 ** 24)));
    const child = spawn(process.execPath, [MAIN, 'decompress', 'a.gz']);
    let stderr = '';
    child.stderr.on('data', (text) => (stderr += text));
    child.stdout.once('data', () => child.stdout.destroy());
    const [status] = await once(child, 'close');
    assert.deepEqual({ status, stderr }, { status: 0, stderr: '' });
  },
};

const top = process.cwd();
const results = {};
for (const [name, scene] of Object.entries(SCENES)) {
  process.chdir(fs.mkdtempSync(resolve(top, 'scene-')));
  try {
    await scene();
    results[name] = 'passed';
  } catch (error) {
    results[name] = error.stack;
  }
}
console.log(JSON.stringify(results));
