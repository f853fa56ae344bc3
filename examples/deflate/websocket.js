// An echo server with WebSocket compression (`permessage-deflate`, RFC 7692). To stay short, it assumes
// that the client compresses every message, and that each read holds one whole frame of under 126 bytes.
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { createDecoder, createEncoder } from '@dopql/deflate';
import { WebSocket } from 'ws';

const FLUSH_END = Buffer.from([0x00, 0x00, 0xff, 0xff]);
const COMPRESSED_TEXT = 0xc1;
const WINDOW = 32_768;
const MAX_MESSAGE = 1_000_000;

/** Returns a function that decompresses the messages of one connection, in order. */
function createReceiver() {
  let decoder = createDecoder({ maxOutputLength: MAX_MESSAGE });
  let history = Buffer.alloc(0);
  return (payload) => {
    let message = Buffer.alloc(0);
    let rest = Buffer.concat([payload, FLUSH_END]);
    while (rest.length > FLUSH_END.length) {
      const start = decoder.bytesRead;
      const part = decoder.push(rest);
      rest = rest.subarray(decoder.bytesRead - start);
      message = Buffer.concat([message, part]);
      if (message.length > MAX_MESSAGE) throw new Error('the message is too long');
      history = Buffer.concat([history, part.subarray(-WINDOW)]).subarray(-WINDOW);
      // A final block ends the DEFLATE stream, but later blocks may still refer to its data.
      if (decoder.done)
        decoder = createDecoder({ maxOutputLength: MAX_MESSAGE, dictionary: history });
    }
    return message;
  };
}

const server = createServer(async (socket) => {
  const [request] = await once(socket, 'data');
  const key = /^sec-websocket-key: (\S+)/im.exec(request)?.[1];
  const accept = createHash('sha1').update(`${key}258EAFA5-E914-47DA-95CA-C5AB0DC85B11`);
  socket.write(
    'HTTP/1.1 101 Switching Protocols\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n' +
      `Sec-WebSocket-Accept: ${accept.digest('base64')}\r\n` +
      'Sec-WebSocket-Extensions: permessage-deflate; server_max_window_bits=10\r\n\r\n',
  );

  const encoder = createEncoder({ windowBits: 10 });
  const receive = createReceiver();
  socket.on('error', () => socket.destroy());
  socket.on('data', (frame) => {
    if (frame[0] !== COMPRESSED_TEXT) return void socket.end();
    const payload = frame.subarray(6).map((byte, i) => byte ^ frame[2 + (i % 4)]);
    let message;
    try {
      message = receive(payload);
    } catch {
      return void socket.destroy();
    }

    // With `server_no_context_takeover`, call `encoder.flush({ reset: true })` here.
    const reply = Buffer.concat([encoder.push(message), encoder.flush()]).subarray(0, -4);
    socket.write(Buffer.from([COMPRESSED_TEXT, reply.length, ...reply]));
  });
});
await once(server.listen(0, '127.0.0.1'), 'listening');

// A client, from the `ws` package.
const client = new WebSocket(`ws://127.0.0.1:${Object(server.address()).port}`);
await once(client, 'open');
const line = 'to be or not to be '.repeat(100);
client.send(line);
console.log(String((await once(client, 'message'))[0]) === line); // => true
client.send(`${line}again`);
console.log(String((await once(client, 'message'))[0]).slice(-11)); // => to be again
client.close();
server.close();
