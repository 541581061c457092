/** Who may get in. The token keeps out other users of the machine; Host and Origin keep out web pages. */
import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

/** A page cannot set a WebSocket's headers, so it offers the token as a subprotocol. */
const TOKEN_PROTOCOL = /(?:^|,\s*)token\.([\w-]+)/;

export function isForeign({ headers, socket }: IncomingMessage): boolean {
  const ours = ['127.0.0.1', 'localhost'].map((host) => `${host}:${socket.localPort}`);
  const { host = '', origin } = headers;
  return (
    !ours.includes(host.toLowerCase()) || (origin !== undefined && !ours.some((own) => origin === `http://${own}`))
  );
}

export function bearsToken({ headers }: IncomingMessage, token: string): boolean {
  const offered =
    headers.authorization?.match(/^Bearer +(\S+)$/i) ?? headers['sec-websocket-protocol']?.match(TOKEN_PROTOCOL);
  const digest = (text: string) => createHash('sha256').update(text).digest();
  return timingSafeEqual(digest(offered?.[1] ?? ''), digest(token));
}
