import { WebSocket } from 'ws';
import { placeOf } from '../../app/schemas/places.ts';
import type { IncidentState } from '../../app/schemas/state.ts';
import { casualtyName, incidentTitle } from '../../app/schemas/words.ts';

const RETRY_MS = 3000;
const HANDSHAKE_MS = 5000;

function notification(incident: IncidentState): object {
  const { id, casualty, name, drill, alarm, openedAt, pointOfLoss } = incident;
  const place = placeOf(incident) ?? pointOfLoss;
  return {
    state: 'emergency',
    method: alarm === 'unacknowledged' ? ['visual', 'sound'] : ['visual'],
    message: `${drill ? 'DRILL: ' : ''}${incidentTitle(incident)}: ${casualtyName(incident)}`,
    ...(place && !incident.absence?.tag && { position: { latitude: place.lat, longitude: place.lon } }),
    createdAt: openedAt,
    data: { mmsi: casualty, name, incident: id, drill },
  };
}

function pathOf({ kind, casualty, id, drill }: IncidentState): string {
  return `notifications.${kind === 'distress' || kind === 'absence' ? kind : 'mob'}.${drill ? 'drill-' : ''}${casualty ?? id}`;
}

/** Keeps one notification on a Signal K server for each active incident. Only its sender can clear one. */
export class SignalK {
  /** Why the server is not being told, or null. */
  problem: string | null = null;
  private readonly url: URL;
  private readonly token: string | null;
  private socket: WebSocket;
  private retry: NodeJS.Timeout | undefined;
  private wanted = new Map<string, string>();
  /** What this connection has been told. A path stays until the server has been told that it is clear. */
  private readonly told = new Map<string, string | null>();

  constructor(address: string, token: string | null) {
    this.url = new URL('/signalk/v1/stream?subscribe=none', address.replace(/^http/, 'ws'));
    this.token = token;
    this.socket = this.connect();
  }

  update(incidents: readonly IncidentState[]): void {
    const active = incidents.filter(({ status }) => status === 'active');
    this.wanted = new Map(active.map((incident) => [pathOf(incident), JSON.stringify(notification(incident))]));
    this.tell();
  }

  close(): void {
    clearTimeout(this.retry);
    this.socket.removeAllListeners('close').close();
  }

  private connect(): WebSocket {
    const headers = this.token ? { Authorization: `Bearer ${this.token}` } : {};
    const socket = new WebSocket(this.url, { headers, handshakeTimeout: HANDSHAKE_MS });
    socket.on('open', () => {
      this.problem = null;
      for (const path of this.told.keys()) this.told.set(path, null);
      this.tell();
    });
    socket.on('error', ({ message }: Error) => {
      this.problem = `Signal K at ${this.url.host}: ${message || 'no connection'}. Check its address and the access token.`;
    });
    socket.on('close', () => {
      this.retry = setTimeout(() => {
        this.socket = this.connect();
      }, RETRY_MS);
    });
    return socket;
  }

  private tell(): void {
    if (this.socket.readyState !== WebSocket.OPEN || this.socket.bufferedAmount > 0) return;
    const changed = [...new Set([...this.wanted.keys(), ...this.told.keys()])].filter(
      (path) => this.wanted.get(path) !== this.told.get(path),
    );
    if (changed.length === 0) return;
    const values = changed.map((path) => ({ path, value: JSON.parse(this.wanted.get(path) ?? 'null') }));
    this.socket.send(JSON.stringify({ context: 'vessels.self', updates: [{ $source: 'mobwatch', values }] }));
    this.told.clear();
    for (const [path, value] of this.wanted) this.told.set(path, value);
  }
}
