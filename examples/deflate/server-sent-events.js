// Server-sent events in gzip. With `flushEachChunk`, the client gets each event at once, and later
// events still compress against earlier ones.
import { EventEmitter, once } from 'node:events';
import { createServer } from 'node:http';
import { PassThrough, pipeline } from 'node:stream';
import { gzip } from '@dopql/deflate/node';

const news = new EventEmitter();
const server = createServer((request, response) => {
  const useGzip = /\bgzip\b(?!;\s*q=0(\.0*)?\s*(,|$))/.test(
    `${request.headers['accept-encoding']}`,
  );
  response.setHeader('Content-Type', 'text/event-stream');
  response.setHeader('Vary', 'Accept-Encoding');
  if (useGzip) response.setHeader('Content-Encoding', 'gzip');

  const events = useGzip ? gzip.createEncodeStream({ flushEachChunk: true }) : new PassThrough();
  const send = (text) => events.write(`data: ${text}\n\n`);
  news.on('story', send);
  pipeline(events, response, () => news.off('story', send)); // Ends when the client leaves.
  send('welcome');
});
await once(server.listen(0, '127.0.0.1'), 'listening');

// A client, which reads each event while the response is still open.
const { port } = Object(server.address());
const { headers, body } = await fetch(`http://127.0.0.1:${port}`);
const reader = body?.pipeThrough(new TextDecoderStream()).getReader();
console.log(headers.get('Content-Encoding')); // => gzip
console.log((await reader?.read())?.value?.trim()); // => data: welcome

news.emit('story', 'hello');
console.log((await reader?.read())?.value?.trim()); // => data: hello

await reader?.cancel();
server.closeAllConnections();
server.close();
