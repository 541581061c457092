import { once } from 'node:events';
import { createServer } from 'node:net';
import { onTestFinished } from 'vitest';

export const GREETING = Buffer.from('52544c30000000050000001d', 'hex');

/** An rtl_tcp server on loopback, for the length of one test. It sends only what the test writes to `client`. */
export async function fakeRtlTcp(greeting = GREETING) {
  const fake = { port: 0, client: null, connections: 0, settings: new Map() };
  const server = createServer((client) => {
    fake.client?.destroy();
    fake.client = client;
    fake.connections++;
    fake.settings.clear();
    client.on('error', () => {});
    client.on('readable', () => {
      for (let command = client.read(5); command?.length === 5; command = client.read(5)) {
        fake.settings.set(command[0], command.readInt32BE(1));
      }
    });
    client.write(greeting);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  fake.port = server.address().port;
  onTestFinished(() => {
    fake.client?.destroy();
    server.close();
  });
  return fake;
}
