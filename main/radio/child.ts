import { type ChildProcess, fork, type StdioOptions } from 'node:child_process';
import { siblingModule } from '../sibling.ts';
import { type FromRadio, type Target, TICK_MS, type ToRadio } from './messages.ts';

/** Starting Node, libusb and the demodulators on a small, busy computer. */
const START_TICKS = 15_000 / TICK_MS;
const SILENCE_TICKS = 2500 / TICK_MS;
/** A little more than the process gives itself to close the radio. */
const EXIT_MS = 2000;

/**
 * Detached, so that whatever kills the station and its group leaves the process time to unkey; it ends when the channel
 * closes. Nothing that it prints may reach standard output, which may be carrying JSON.
 */
export function forkModule(name: string): ChildProcess {
  const stdio: StdioOptions = ['ignore', 'ignore', 'inherit', 'ipc'];
  return fork(siblingModule(import.meta.url, name), { execArgv: [], detached: true, stdio, serialization: 'advanced' });
}

/** One life of a radio process. Whatever ends it, but for `stop`, comes as one last message: `failed`. */
export class RadioChild {
  /** True if it closed the radio itself, when it was asked to. */
  readonly ended: Promise<boolean>;
  private readonly process: ChildProcess;
  private readonly receive: (message: FromRadio) => void;
  private readonly timer: NodeJS.Timeout;
  private ticksLeft = START_TICKS;
  private listening = false;
  private over = false;

  constructor(target: Target, receive: (message: FromRadio) => void) {
    this.receive = receive;
    this.process = forkModule('radio-process');
    this.timer = setInterval(() => {
      if (--this.ticksLeft === 0) this.kill(this.listening ? 'Its process hung.' : 'It took too long to start.');
    }, TICK_MS);
    const { promise, resolve } = Promise.withResolvers<boolean>();
    this.ended = promise;
    this.process.on('message', (message: FromRadio) => this.take(message));
    this.process.on('error', (error) => {
      this.fail(`Its process failed (${error.message}). It restarts by itself.`);
      if (this.process.pid === undefined) resolve(false);
    });
    this.process.on('exit', (status, signal) => {
      // Its last words may still be in the pipe.
      setImmediate(() => {
        this.fail(`Its process ended (${signal ?? `status ${status}`}). It restarts by itself.`);
        resolve(status === 0);
      });
    });
    this.send({ type: 'open', target });
  }

  send(message: ToRadio): void {
    // A failure to send means that it is ending, which `exit` reports.
    if (this.process.connected) this.process.send(message, () => {});
  }

  kill(cause: string): void {
    this.process.kill('SIGKILL');
    this.fail(`${cause} It restarts by itself.`);
  }

  /** Disconnecting asks it to end on every system; Windows has no signal that does. */
  stop(): void {
    if (this.over) return;
    this.over = true;
    clearInterval(this.timer);
    if (this.process.connected) this.process.disconnect();
    const limit = setTimeout(() => this.process.kill('SIGKILL'), EXIT_MS);
    void this.ended.then(() => clearTimeout(limit));
  }

  private take(message: FromRadio): void {
    if (this.over) return;
    this.listening ||= message.type === 'listening';
    if (this.listening) this.ticksLeft = SILENCE_TICKS;
    if (message.type === 'failed') this.fail(message.problem);
    else if (message.type !== 'alive') this.receive(message);
  }

  private fail(problem: string): void {
    if (this.over) return;
    this.stop();
    this.receive({ type: 'failed', problem });
  }
}

/** A HackRF stays keyed when its host dies. Opening it sends mode 0 before anything else. */
export async function unkeyHackrf(usbPort: string): Promise<void> {
  const child: RadioChild = new RadioChild({ kind: 'hackrf', usbPort, takenPorts: [] }, () => child.stop());
  await child.ended;
}
