import { type Endpoint, openTransport, type Transport } from './transport.ts';

const FIRST_RETRY_MS = 500;
const LONGEST_RETRY_MS = 5000;

const CURES: Readonly<Record<string, string>> = {
  EADDRINUSE: 'another program is using the port. Stop it, or choose another port.',
  EADDRNOTAVAIL: 'this computer has no such address. Use 127.0.0.1, or 0.0.0.0 for all its networks.',
  EACCES: 'this user may not use it. Choose a port above 1023.',
  ECONNREFUSED: 'nothing is listening there. Check that the device is on, and its port.',
  ENOTFOUND: 'there is no such host. Check its name.',
};

/** A transport that is opened again, with back-off, whenever it fails. */
export class Link {
  /** Settles when the first attempt has succeeded or failed. */
  readonly tried: Promise<void>;
  isOpen = false;
  /** Why it is not open, with the cure. */
  problem: string | null = null;
  private readonly endpoint: Endpoint;
  private readonly onLine: (line: string) => void;
  private readonly onTried: () => void;
  private transport: Transport | null = null;
  private retry: NodeJS.Timeout | undefined;
  private retryMs = FIRST_RETRY_MS;

  constructor(endpoint: Endpoint, onLine: (line: string) => void) {
    const { promise, resolve } = Promise.withResolvers<void>();
    this.endpoint = endpoint;
    this.onLine = onLine;
    this.tried = promise;
    this.onTried = resolve;
    this.open();
  }

  send(sentences: readonly string[], urgent: boolean): void {
    if (this.isOpen && sentences.length > 0) this.transport?.send(`${sentences.join('\r\n')}\r\n`, urgent);
  }

  close(): void {
    clearTimeout(this.retry);
    this.transport?.close();
    this.transport = null;
    this.isOpen = false;
  }

  private open(): void {
    const transport: Transport = openTransport(this.endpoint, {
      line: (line) => this.transport === transport && this.onLine(line),
      opened: () => {
        if (this.transport !== transport) return;
        Object.assign(this, { isOpen: true, problem: null, retryMs: FIRST_RETRY_MS });
        this.onTried();
      },
      failed: (error: NodeJS.ErrnoException) => {
        if (this.transport !== transport) return;
        this.close();
        this.problem =
          CURES[error.code ?? ''] ?? `${error.message.replace(/^Error: /, '')}. Check the cable and the settings.`;
        this.retry = setTimeout(() => this.open(), this.retryMs);
        this.retryMs = Math.min(LONGEST_RETRY_MS, 2 * this.retryMs);
        this.onTried();
      },
    });
    this.transport = transport;
  }
}
