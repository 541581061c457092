import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Duplex } from 'node:stream';
import { type WebSocket, WebSocketServer } from 'ws';
import { Refusal, reasonOf } from '../../app/refusal.ts';
import type { State } from '../../app/schemas/state.ts';
import { UsageError } from '../usage-error.ts';
import { bearsToken, isForeign } from './access.ts';
import { findRoute, HttpError, type Routes, reply } from './http.ts';
import { loadPage } from './page-files.ts';

/** Tried first, so that a browser remembers the page's palette and its leave to make sound. */
const USUAL_PORT = 7970;
/** A page says once a second that it can make sound. One that has stopped saying so may be frozen. */
const AUDIBLE_FOR_MS = 3000;

/** The loopback server: the page, the API, and the state as it changes. */
export class LocalServer {
  readonly token = randomBytes(24).toString('base64url');
  private readonly routes: Routes;
  private readonly currentState: () => State;
  private readonly page = loadPage();
  private readonly http: Server = createServer({ requestTimeout: 0 }, (request, response) =>
    this.serve(request, response),
  );
  private readonly sockets = new WebSocketServer({
    noServer: true,
    maxPayload: 1024,
    handleProtocols: () => 'mobwatch',
  });
  private audibleMs = Number.NEGATIVE_INFINITY;

  constructor(routes: Routes, currentState: () => State) {
    this.routes = routes;
    this.currentState = currentState;
    this.http.on('upgrade', (request, socket, head) => this.upgrade(request, socket, head));
  }

  get origin(): string {
    return `http://127.0.0.1:${(this.http.address() as AddressInfo).port}`;
  }

  /** Whether some page is sounding the alarms. */
  get hasAudiblePage(): boolean {
    return this.sockets.clients.size > 0 && performance.now() - this.audibleMs < AUDIBLE_FOR_MS;
  }

  /** Without a port it takes the usual one, or else any. */
  async listen(port: number | undefined): Promise<void> {
    try {
      await once(this.http.listen(port ?? USUAL_PORT, '127.0.0.1'), 'listening');
    } catch (error) {
      if (port !== undefined)
        throw new UsageError(`port ${port} cannot be used (${reasonOf(error)}). Choose another, or --port 0.`);
      await this.listen(0);
    }
  }

  /** Each state is whole, so a client that is still reading the last one can miss this one. */
  publish(state: State): void {
    const ready = [...this.sockets.clients].filter((client) => client.bufferedAmount === 0);
    const text = ready.length > 0 ? JSON.stringify(state) : '';
    for (const client of ready) client.send(text);
  }

  close(): void {
    for (const client of this.sockets.clients) client.terminate();
    this.http.close();
    this.http.closeAllConnections();
  }

  private async serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    try {
      if (isForeign(request)) throw new HttpError(403, 'The Host or Origin is not this station.');
      const url = URL.parse(request.url ?? '', this.origin);
      const file = request.method === 'GET' && this.page.get(url?.pathname ?? '');
      if (file) return reply(response, 200, file);
      if (!bearsToken(request, this.token)) throw new HttpError(401, 'The token is missing or wrong.');
      const { handler, parts } = findRoute(this.routes, request.method ?? '', url?.pathname ?? '');
      reply(
        response,
        200,
        (await handler({ request, parts, query: url?.searchParams ?? new URLSearchParams() })) ?? {},
      );
    } catch (error) {
      const refused = error instanceof Refusal || error instanceof UsageError;
      reply(response, error instanceof HttpError ? error.status : refused ? 409 : 500, { error: reasonOf(error) });
      request.resume();
    }
  }

  private upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    socket.on('error', () => socket.destroy());
    const denial = isForeign(request) ? '403 Forbidden' : bearsToken(request, this.token) ? null : '401 Unauthorized';
    const refusal = denial ?? (request.url === '/api/live' ? null : '404 Not Found');
    if (refusal) socket.end(`HTTP/1.1 ${refusal}\r\nConnection: close\r\n\r\n`);
    else this.sockets.handleUpgrade(request, socket, head, (client) => this.welcome(client));
  }

  private welcome(client: WebSocket): void {
    client.on('error', () => client.terminate());
    client.on('message', (data) => {
      if (String(data) === 'audible') this.audibleMs = performance.now();
    });
    client.send(JSON.stringify(this.currentState()));
  }
}
