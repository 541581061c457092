import type { IncomingMessage, ServerResponse } from 'node:http';

export class HttpError extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

/** A file, or anything else that is not JSON. */
export class Content {
  readonly type: string;
  readonly body: string | Uint8Array;

  constructor(type: string, body: string | Uint8Array) {
    this.type = type;
    this.body = body;
  }
}

export interface Call {
  request: IncomingMessage;
  /** What the route's `:name` parts matched, in order. */
  parts: string[];
  query: URLSearchParams;
}

/** By method and path, such as `GET /api/state`. A handler gives `Content`, or a value to be sent as JSON. */
export type Routes = Record<string, (call: Call) => unknown>;

const HEADERS = {
  'Content-Security-Policy':
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' blob:; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'no-referrer',
  'Cache-Control': 'no-store',
};

export function reply(response: ServerResponse, status: number, result: unknown): void {
  const { type, body } = result instanceof Content ? result : new Content('application/json', JSON.stringify(result));
  response.writeHead(status, { ...HEADERS, 'Content-Type': type, 'Content-Length': Buffer.byteLength(body) }).end(body);
}

export function findRoute(routes: Routes, method: string, path: string): { handler: Routes[string]; parts: string[] } {
  let otherMethod = false;
  for (const [route, handler] of Object.entries(routes)) {
    const [routeMethod, pattern] = route.split(' ');
    const match = new RegExp(`^${pattern.replace(/:\w+/g, '([\\w.-]+)')}$`).exec(path);
    if (match && routeMethod === method) return { handler, parts: match.slice(1) };
    otherMethod ||= match !== null;
  }
  throw otherMethod
    ? new HttpError(405, `This route does not take ${method}.`)
    : new HttpError(404, 'There is no such route.');
}

export async function readBody(request: IncomingMessage, maxBytes: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    size += chunk.length;
    if (size > maxBytes) throw new HttpError(413, `The request is larger than ${maxBytes} bytes.`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
