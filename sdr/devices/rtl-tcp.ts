/**
 * A client of rtl_tcp. The server greets with "RTL0", its tuner and its number of gain steps, each four bytes and
 * big-endian, and then sends bare unsigned 8-bit I and Q. A command is one byte and a 32-bit argument, and has no reply.
 */
import { connect, type Socket } from 'node:net';
import { type Radio, RadioError, type RadioIdentity, type SampleSink, type Tuning } from './radio.ts';

const COMMAND = {
  frequency: 1,
  sampleRate: 2,
  gainMode: 3,
  gain: 4,
  ppm: 5,
  digitalAgc: 8,
  directSampling: 9,
  biasTee: 14,
};
const TUNERS = ['unknown', 'E4000', 'FC0012', 'FC0013', 'FC2580', 'R820T', 'R828D'];
const GREETING_BYTES = 12;
/** A server that has a client accepts the next one and then says nothing. */
const GREETING_MS = 3000;
/** The server fills a block of this size before it sends any of it. */
const SERVER_BLOCK_BYTES = 262_144;
/** For a command to cross the network and be carried out. */
const COMMAND_S = 0.15;

function explain(error: NodeJS.ErrnoException): RadioError {
  if (error.code === 'ECONNREFUSED')
    return new RadioError('Nothing answers there. Start rtl_tcp, or correct the address.');
  return new RadioError(`The connection failed (${error.code ?? error.message}). Check the network and the address.`);
}

function readGreeting(socket: Socket): Promise<Buffer> {
  const { promise, resolve, reject } = Promise.withResolvers<Buffer>();
  const silent = (): void =>
    reject(new RadioError('It does not greet us. Check the address, and close its other client.'));
  const timer = setTimeout(silent, GREETING_MS);
  const look = (): void => {
    const greeting: Buffer | null = socket.read(GREETING_BYTES);
    if (!greeting) return;
    if (greeting.length === GREETING_BYTES && greeting.toString('latin1', 0, 4) === 'RTL0') resolve(greeting);
    else reject(new RadioError('What answers there is not rtl_tcp. Correct the port.'));
  };
  socket.on('readable', look).on('close', silent);
  socket.on('error', (error) => reject(explain(error)));
  return promise.finally(() => {
    clearTimeout(timer);
    socket.off('readable', look);
  });
}

export class RtlTcp implements Radio {
  readonly identity: RadioIdentity;
  private readonly socket: Socket;
  private sampleRateHz = 1;
  private closed = false;

  static async open(host: string, port: number): Promise<RtlTcp> {
    const socket = connect({ host, port, noDelay: true });
    try {
      const tuner = TUNERS[(await readGreeting(socket)).readUInt32BE(4)] ?? TUNERS[0];
      const address = `${host}:${port}`;
      return new RtlTcp(socket, {
        label: `rtl_tcp at ${address}`,
        key: `rtltcp:${address}`,
        hardware: `rtl_tcp, ${tuner} tuner`,
        usbPort: null,
      });
    } catch (error) {
      socket.destroy();
      throw error;
    }
  }

  private constructor(socket: Socket, identity: RadioIdentity) {
    this.socket = socket;
    this.identity = identity;
  }

  /** The server never says how it is set, and keeps what its last client left, so everything is set. */
  async start({ sampleRateHz, centreHz, gainDb, biasTee }: Tuning, sink: SampleSink): Promise<void> {
    this.sampleRateHz = sampleRateHz;
    this.send(COMMAND.directSampling, 0);
    this.send(COMMAND.sampleRate, sampleRateHz);
    this.send(COMMAND.ppm, 0);
    this.send(COMMAND.frequency, centreHz);
    this.send(COMMAND.digitalAgc, 0);
    this.send(COMMAND.biasTee, Number(biasTee));
    await this.setGain(gainDb);

    // A read may end between I and Q.
    let odd: number[] = [];
    this.socket.on('data', (data: Buffer) => {
      const bytes = new Uint8Array(odd.length + data.length);
      bytes.set(odd);
      bytes.set(data, odd.length);
      odd = bytes.length % 2 ? [bytes[bytes.length - 1]] : [];
      if (bytes.length >= 2) sink.samples(bytes.subarray(0, bytes.length & ~1));
    });
    const ended = (): void => {
      if (!this.closed)
        sink.failed(new RadioError('The connection was lost. Check rtl_tcp, its dongle and the network.'));
    };
    if (this.socket.destroyed) ended();
    this.socket.on('close', ended).resume();
  }

  async tune(centreHz: number): Promise<number> {
    this.send(COMMAND.frequency, centreHz);
    return COMMAND_S + SERVER_BLOCK_BYTES / 2 / this.sampleRateHz;
  }

  async setGain(gainDb: number | null): Promise<void> {
    this.send(COMMAND.gainMode, Number(gainDb !== null));
    if (gainDb !== null) this.send(COMMAND.gain, Math.round(10 * gainDb));
  }

  async close(): Promise<void> {
    this.closed = true;
    this.socket.destroy();
  }

  private send(command: number, argument: number): void {
    const bytes = Buffer.from([command, 0, 0, 0, 0]);
    bytes.writeUInt32BE(argument >>> 0, 1);
    this.socket.write(bytes);
  }
}
