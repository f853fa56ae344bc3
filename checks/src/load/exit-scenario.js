/**
 * A process that starts calls, aborts them and kills workers, in an order that its seed chooses.
 * Nothing but the calls keeps it alive. It prints what happened to each call and how it ended, and then `finished`.
 */
import * as bzip2 from '@dopql/bzip2';
import * as container from '@dopql/container';
import { gzip } from '@dopql/deflate';
import { proseBytes, randomBytes, seededRandom } from '@dopql/internal/samples';

const random = seededRandom(Number(process.argv[2]));
const pick = (list) => list[random(list.length)];
// Large enough for workers in both directions.
const text = Buffer.concat([randomBytes(1_600_000), proseBytes(1_400_000)]);
const bz2 = bzip2.encode(text, { level: 1 });
const gz = gzip.encode(text, { level: 1 });
const letter = proseBytes(50_000);
const packed = container.encode(letter);

const throughStream = async (stream, input) =>
  new Uint8Array(await new Response(new Blob([input]).stream().pipeThrough(stream)).arrayBuffer());

const CALLS = [
  [(options) => gzip.encodeAsync(text, options), gz],
  [(options) => bzip2.encodeAsync(text, options), bz2],
  [(options) => bzip2.decodeAsync(bz2, options), text],
  [(options) => throughStream(bzip2.decodeStream(options), bz2), text],
  [(options) => container.decodeAsync(packed, options), letter],
];

/** Actions that wait for the next message to any worker, so that they strike while it is busy. */
const ambushes = [];
const deaths = [];
const { Worker } = process.getBuiltinModule('node:worker_threads');
const { postMessage } = Worker.prototype;
let isStuck = false;
Worker.prototype.postMessage = function (...message) {
  // A worker that never gets its call never answers it.
  if (!isStuck) postMessage.apply(this, message);
  const ambush = ambushes.shift();
  if (ambush) queueMicrotask(() => ambush(this));
};

function afterMessages(count, action) {
  while (ambushes[count]) count++;
  ambushes[count] = action;
}

async function call([run, expected], fate) {
  const controller = new AbortController();
  const delay = random(4);
  if (fate === 'abort') afterMessages(delay, () => controller.abort({ code: 'ABORTED' }));
  if (fate === 'death') afterMessages(delay, (worker) => deaths.push(worker.terminate()));
  const options = { level: 1, workers: 2, useCallingThread: random(5) === 0 };
  const outcome = await run({ ...options, signal: controller.signal }).then(
    (output) => (Buffer.compare(output, expected) === 0 ? 'right' : 'wrong'),
    (error) => error.code,
  );
  console.log(
    `${controller.signal.aborted ? 'aborted' : fate === 'alone' ? fate : 'exposed'}:${outcome}`,
  );
}

for (let round = 0; round < 5; round++) {
  const codec = pick(CALLS);
  const calls = Array.from({ length: pick([1, 1, 2, 3]) }, () =>
    call(random(4) > 0 ? codec : pick(CALLS), pick(['abort', 'abort', 'death', 'none'])),
  );
  await Promise.all(calls);
  ambushes.length = 0;
  await Promise.all(deaths);
  await call(codec, 'alone');
}

// The process must end although this call's workers stay busy for ever.
isStuck = true;
const last = new AbortController();
afterMessages(0, () => last.abort());
await bzip2.encodeAsync(text, { level: 1, workers: 2, signal: last.signal }).catch(() => {});
console.log('finished');
