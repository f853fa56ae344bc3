/** Makes the calls in calls.json, and prints for each a hash of its result, or its error. */
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';

function revive(_, value) {
  if (value?.base64 !== undefined) return new Uint8Array(Buffer.from(value.base64, 'base64'));
  return value?.typedArray ? globalThis[value.typedArray].from(value.elements) : value;
}

async function exportAt(path) {
  const [, entry, names] = /^([^/.]+(?:\/[^.]+(?:\.min)?(?:\.js)?)?)\.(.+)$/.exec(path);
  return names.split('.').reduce((owner, name) => owner[name], await import(`@dopql/${entry}`));
}

/** The joined output of a stream, since the sizes of its chunks depend on timing. */
async function drain(stream) {
  const chunks = [];
  for await (const chunk of stream) chunks.push(Buffer.from(chunk));
  return Buffer.concat(chunks);
}

function feed(coder, input) {
  if (coder.pipe) return drain(coder.end(input));
  if (coder.readable) return drain(new Blob([input]).stream().pipeThrough(coder));
  if (coder.finish) return [coder.push(input), coder.finish()];
  // pako's classes.
  coder.push(input, true);
  if (coder.err) throw new Error(coder.msg);
  return coder.result;
}

/** Hashes numbers as text, and each piece of a lazy result before the next can overwrite it. */
function hashInto(hash, value) {
  if (typeof value === 'function') return;
  if (Object(value) !== value) hash.update(`${value};`);
  else if (value instanceof Uint8Array) hash.update(`${value.length} bytes;`).update(value);
  else if (ArrayBuffer.isView(value)) hash.update(`[${value.join()}]`);
  else
    for (const part of value[Symbol.iterator] ? value : Object.entries(value)) hashInto(hash, part);
}

async function outcomeOf({ path, args, input }) {
  try {
    const callee = await exportAt(path);
    let result = await (/\.[A-Z]\w+$/.test(path) ? new callee(...args) : callee(...args));
    if (input !== undefined) result = await feed(result, input);
    else if (/\.run(Stream|Chunks)$/.test(path)) result = await drain(result);
    else if (path.endsWith('TextIndex')) result = [result.longestRepeat(), result.longestCommon()];
    const hash = createHash('sha1');
    hashInto(hash, result);
    return { path, hash: hash.digest('hex') };
  } catch (error) {
    return { path, error: `${error.name} ${error.code}: ${error.message ?? error}` };
  }
}

const outcomes = [];
for (const call of JSON.parse(readFileSync('calls.json', 'utf8'), revive)) {
  outcomes.push(await outcomeOf(call));
}
console.log(JSON.stringify(outcomes));
