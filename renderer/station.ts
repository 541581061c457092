/** The page's line to the station: its state comes in, and commands go out. */
import { signal } from '@preact/signals';
import type { Command } from '../app/schemas/commands.ts';
import type { State } from '../app/schemas/state.ts';
import { play, soundBlocked } from './speaker.ts';

/** The station sends its state every second, so this much silence means that it is gone or has hung. */
const SILENT_MS = 3000;
const RETRY_MS = 1000;
/** Time for the user to say where a file is to go. */
const DOWNLOAD_KEPT_MS = 600_000;

const token = new URLSearchParams(location.hash.slice(1)).get('token')?.match(/^[\w-]+$/)?.[0] ?? '';

/** The last state that came. It stays while the station is lost, so that the last positions can still be read. */
export const state = signal<State | null>(null);
/** `refused`: a station answers, but not to this page's token. */
export const connection = signal<'connecting' | 'live' | 'lost' | 'refused'>('connecting');
/** Why the last command failed. */
export const failure = signal<string | null>(null);

export function connect(): void {
  // A station that has started again opens its new address in this same tab.
  window.addEventListener('hashchange', () => location.reload());
  open();
}

function open(): void {
  const socket = new WebSocket(`ws://${location.host}/api/live`, ['mobwatch', `token.${token}`]);
  let watchdog = setTimeout(lose, SILENT_MS);
  socket.onclose = lose;
  socket.onmessage = ({ data }) => {
    clearTimeout(watchdog);
    watchdog = setTimeout(lose, SILENT_MS);
    const next: State = JSON.parse(data);
    play(next.sound);
    if (!soundBlocked.value) socket.send('audible');
    state.value = next;
    connection.value = 'live';
  };

  async function lose(): Promise<void> {
    clearTimeout(watchdog);
    Object.assign(socket, { onclose: null, onmessage: null }).close();
    if (connection.value !== 'refused') connection.value = 'lost';
    // An alarm that was sounding goes on. Otherwise the page, being deaf now, says so as the station would.
    if (state.value)
      play(state.value.sound?.name === 'distress' ? state.value.sound : { name: 'not-listening', ageS: 0 });
    const status = await request('/state', { signal: AbortSignal.timeout(SILENT_MS) }).then(
      ({ status }) => status,
      () => 0,
    );
    if (status === 401) connection.value = 'refused';
    setTimeout(open, RETRY_MS);
  }
}

function request(path: string, options: RequestInit): Promise<Response> {
  return fetch(`/api${path}`, { ...options, headers: { Authorization: `Bearer ${token}` } });
}

/** Throws with the station's reason where it refuses. */
export async function call(path: string, body?: BodyInit): Promise<Response> {
  const response = await request(path, body === undefined ? {} : { method: 'POST', body }).catch(() => null);
  if (!response) throw new Error('The station did not answer.');
  if (!response.ok) throw new Error((await response.json()).error);
  return response;
}

/** Gives the reason for a refusal, or null. For a form that shows the reason itself. */
export function attempt(command: Command): Promise<string | null> {
  return call('/commands', JSON.stringify(command)).then(
    () => null,
    (error: Error) => error.message,
  );
}

/** True if the command was accepted. A refusal is shown over the page. */
export async function send(command: Command): Promise<boolean> {
  failure.value = await attempt(command);
  return failure.value === null;
}

/** Saves what a route gives as a file. A failure is shown over the page. */
export async function download(path: string, fileName: string): Promise<void> {
  try {
    const href = URL.createObjectURL(await (await call(path)).blob());
    Object.assign(document.createElement('a'), { href, download: fileName }).click();
    setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_KEPT_MS);
  } catch (error) {
    failure.value = (error as Error).message;
  }
}
