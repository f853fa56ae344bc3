/**
 * A registry of packed packages on loopback, for what a tarball's path cannot test, such as an
 * `npm:` alias. It runs on a worker, because the checks block their thread while a command runs.
 */
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { parentPort, workerData as tarballs } from 'node:worker_threads';

const files = new Map();
const server = createServer(({ url }, response) => {
  const body = files.get(decodeURIComponent(url));
  response.writeHead(body ? 200 : 404, { 'cache-control': 'no-store' }).end(body);
});

server.listen(0, '127.0.0.1', () => {
  const origin = `http://127.0.0.1:${server.address().port}`;
  for (const path of tarballs) {
    const manifest = JSON.parse(execFileSync('tar', ['-xzOf', path, 'package/package.json']));
    const { name, version } = manifest;
    const tarball = `/${name}/-/${name.split('/').pop()}-${version}.tgz`;
    files.set(tarball, readFileSync(path));
    const shasum = createHash('sha1').update(files.get(tarball)).digest('hex');
    const versions = { [version]: { ...manifest, dist: { tarball: origin + tarball, shasum } } };
    files.set(`/${name}`, JSON.stringify({ name, versions, 'dist-tags': { latest: version } }));
  }
  parentPort.postMessage(origin);
});
