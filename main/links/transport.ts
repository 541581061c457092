/** The wires that carry NMEA 0183: UDP, TCP and serial. Each is opened once; `Link` opens it again when it fails. */
import { createSocket } from 'node:dgram';
import { connect, createServer, isIPv6, type Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import { MAX_LINE_LENGTH } from '../../protocol/nmea/sentence.ts';

export type Endpoint =
  | { kind: 'udp-listen' | 'udp-send' | 'tcp' | 'tcp-server'; host: string; port: number }
  | { kind: 'serial'; path: string; baudRate: number };

export interface TransportEvents {
  opened(): void;
  line(line: string): void;
  /** It is of no more use. May be called more than once. */
  failed(error: Error): void;
}

export interface Transport {
  /** Never waits. What a slow reader has no room for is dropped, unless it is `urgent`. */
  send(text: string, urgent: boolean): void;
  close(): void;
}

/** Two seconds at 4800 baud: an alarm never waits long behind routine traffic. */
const SERIAL_BACKLOG_BYTES = 1000;
const SOCKET_BACKLOG_BYTES = 64 * 1024;
/** A reader that is this many backlogs behind has stopped reading, and is dropped. */
const HOPELESS_BACKLOGS = 16;
const MAX_CLIENTS = 32;
const CONNECT_TIMEOUT_MS = 5000;
const KEEP_ALIVE_MS = 5000;
/** Room for a burst of datagrams while the log is being written. */
const UDP_BUFFER_BYTES = 4 * 1024 * 1024;

export function openTransport(endpoint: Endpoint, events: TransportEvents): Transport {
  if (endpoint.kind === 'serial') return openSerial(endpoint, events);
  if (endpoint.kind === 'tcp') return openTcp(endpoint, events);
  return endpoint.kind === 'tcp-server'
    ? openTcpServer(endpoint, events)
    : openUdp(endpoint, endpoint.kind === 'udp-listen', events);
}

/** A checksum ends a line too, since some senders leave out the line end, and an alarm must not wait for one. */
function splitLines(text: string): string[] {
  return text.replace(/\*[\dA-F]{2}/gi, '$&\n').split(/[\r\n]+/);
}

interface Address {
  host: string;
  port: number;
}

function openUdp({ host, port }: Address, listens: boolean, events: TransportEvents): Transport {
  const socket = createSocket(isIPv6(host) ? 'udp6' : 'udp4');
  let open = false;
  socket.on('error', events.failed);
  socket.on('listening', () => {
    open = true;
    if (!listens) socket.setBroadcast(true);
    try {
      socket.setRecvBufferSize(UDP_BUFFER_BYTES);
    } catch {
      // Some systems refuse a size above their limit; the default one serves.
    }
    events.opened();
  });
  if (listens) socket.on('message', (datagram) => splitLines(datagram.toString('latin1')).forEach(events.line));
  // A sender to this machine takes its own port on loopback, so that nothing listens beyond it.
  socket.bind(listens ? port : 0, listens || /^(?:127\.|localhost$|::1$)/.test(host) ? host : undefined);
  return {
    send(text) {
      if (open && !listens) socket.send(text, port, host, (error) => error && events.failed(error));
    },
    close() {
      open = false;
      socket.close();
    },
  };
}

/** Lines from a byte stream, and writing to it without ever waiting. */
function overStream(stream: Duplex, backlogBytes: number, line: (line: string) => void): Transport {
  let rest = '';
  stream.on('data', (chunk: Buffer) => {
    const lines = splitLines(rest + chunk.toString('latin1'));
    rest = (lines.pop() as string).slice(-MAX_LINE_LENGTH);
    lines.forEach(line);
  });
  return {
    send(text, urgent) {
      if (stream.writableLength > backlogBytes * HOPELESS_BACKLOGS)
        stream.destroy(new Error('the other end has stopped reading'));
      else if (stream.writable && (urgent || stream.writableLength < backlogBytes)) stream.write(text);
    },
    close: () => stream.destroy(),
  };
}

function openTcp({ host, port }: Address, events: TransportEvents): Transport {
  const socket = connect({
    host,
    port,
    timeout: CONNECT_TIMEOUT_MS,
    noDelay: true,
    keepAlive: true,
    keepAliveInitialDelay: KEEP_ALIVE_MS,
  });
  socket.on('timeout', () => socket.destroy(new Error('no answer')));
  socket.on('connect', () => {
    socket.setTimeout(0);
    events.opened();
  });
  socket.on('error', events.failed);
  socket.on('close', () => events.failed(new Error('the other end closed the connection')));
  return overStream(socket, SOCKET_BACKLOG_BYTES, events.line);
}

function openTcpServer({ host, port }: Address, events: TransportEvents): Transport {
  const clients = new Map<Socket, Transport>();
  const server = createServer({ noDelay: true, keepAlive: true, keepAliveInitialDelay: KEEP_ALIVE_MS }, (socket) => {
    clients.set(socket, overStream(socket, SOCKET_BACKLOG_BYTES, events.line));
    socket.on('error', () => socket.destroy());
    socket.on('close', () => clients.delete(socket));
  });
  server.maxConnections = MAX_CLIENTS;
  server.on('error', events.failed);
  server.listen(port, host, events.opened);
  return {
    send(text, urgent) {
      for (const client of clients.values()) client.send(text, urgent);
    },
    close() {
      server.close();
      for (const client of clients.values()) client.close();
    },
  };
}

function openSerial({ path, baudRate }: { path: string; baudRate: number }, events: TransportEvents): Transport {
  // Loaded on demand: it has a native part, whose failure must not stop a watch that does not use it.
  const opening = import('serialport').then(({ SerialPort }) => {
    const port = new SerialPort({ path, baudRate, autoOpen: false });
    port.on('error', events.failed);
    port.on('close', () => events.failed(new Error('the port closed')));
    return new Promise<typeof port>((resolve, reject) => port.open((error) => (error ? reject(error) : resolve(port))));
  });
  let stream: Transport | undefined;
  opening.then((port) => {
    stream = overStream(port, SERIAL_BACKLOG_BYTES, events.line);
    events.opened();
  }, events.failed);
  return {
    send: (text, urgent) => stream?.send(text, urgent),
    close: () =>
      void opening.then(
        (port) => port.isOpen && port.close(() => undefined),
        () => undefined,
      ),
  };
}
