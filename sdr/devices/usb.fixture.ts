/** A HackRF and an RTL-SDR that answer as far as the drivers can tell, with bulk transfers finished by the test. */

class FakeLink {
  usbPort = '1-1';
  release = 0x0106;
  manufacturer = '';
  product = '';
  serial = '00000001';
  claimed = false;
  closed = false;
  /** Everything that the driver did, in order. */
  log = [];
  pending = [];

  constructor(changes = {}) {
    Object.assign(this, changes);
  }

  async strings() {
    return this;
  }

  claim() {
    this.claimed = true;
  }

  async controlIn(request, value, index, length) {
    this.log.push({ request, value, index });
    return Buffer.from(this.answer(request, value, index, length));
  }

  async controlOut(request, value, index, data = []) {
    this.log.push({ request, value, index, data: Buffer.from(data) });
    this.accept(request, value, index, Buffer.from(data));
  }

  read(length) {
    return this.queue({ read: length });
  }

  write(bytes) {
    return this.queue({ write: bytes });
  }

  queue(transfer) {
    this.log.push(transfer);
    return new Promise((resolve, reject) => this.pending.push({ ...transfer, resolve, reject }));
  }

  failAll(name) {
    for (const { reject } of this.pending.splice(0)) reject(new Error(name));
  }

  async cancel() {
    this.failAll('LIBUSB_TRANSFER_CANCELLED');
  }

  async close() {
    await this.cancel();
    this.closed = true;
  }
}

export class FakeHackrf extends FakeLink {
  counters = { converted: 0, shortfalls: 0, longest: 0 };

  modes() {
    return this.log.filter(({ request }) => request === 1).map(({ value }) => value);
  }

  accept() {}

  answer(request) {
    const { converted, shortfalls, longest } = this.counters;
    if (request === 41) return Uint32Array.of(0, 0, converted, 0, shortfalls, longest, 0, 0, 0, 0).buffer;
    if (request === 18) return Uint32Array.of(0, 0, 0, 0, 0, Number.parseInt(this.serial, 16)).buffer;
    if (request === 61) return Uint32Array.of(65_536).buffer;
    return { 14: [2], 15: 'fake\x1b' }[request] ?? [1];
  }
}

export class FakeDongle extends FakeLink {
  registers = new Map();
  tuner = new Map();
  gateOpen = false;

  constructor({ tunerAddress = 0x34, ...changes } = {}) {
    super(changes);
    this.tunerAddress = tunerAddress;
    this.locks = true;
  }

  demodulator(...addresses) {
    const bytes = addresses.map((address) => this.registers.get(`1:${(address << 8) | 0x20}`));
    return Number.parseInt(Buffer.concat(bytes).toString('hex'), 16);
  }

  /** Where the synthesiser and the demodulator's mixer together put the centre of the band. */
  centreHz() {
    const whole = 13 + 4 * (this.tuner.get(0x14) & 63) + (this.tuner.get(0x14) >> 6);
    const fraction = (256 * this.tuner.get(0x16) + this.tuner.get(0x15)) / 65_536;
    const oscillatorHz = (2 * 28.8e6 * (whole + fraction)) / 2 ** ((this.tuner.get(0x10) >> 5) + 1);
    return oscillatorHz - 28.8e6 * (1 - this.demodulator(0x19, 0x1a, 0x1b) / 2 ** 22);
  }

  reachTuner(address) {
    if (address !== this.tunerAddress || !this.gateOpen) throw new Error('LIBUSB_TRANSFER_STALL');
  }

  accept(_, value, index, data) {
    if (index === 0x0610) {
      this.reachTuner(value);
      if (data.length === 2) this.tuner.set(data[0], data[1]);
    } else {
      this.registers.set(`${index & ~0x10}:${value}`, data);
      if (index === 0x11 && value === 0x0120) this.gateOpen = Boolean(data[0] & 0x08);
    }
  }

  answer(_, value, index) {
    if (index !== 0x0600) return this.registers.get(`${index}:${value}`) ?? [0];
    this.reachTuner(value);
    return [0x69, 0, this.locks ? 0x02 : 0, 0, value === 0x34 ? 0x14 : 0x18];
  }
}

export function fakeBus(links) {
  const kindOf = (link) => (link instanceof FakeHackrf ? 'hackrf' : 'rtlsdr');
  return {
    list: () => links.map((link) => ({ kind: kindOf(link), usbPort: link.usbPort, inBootloader: false })),
    open: async ({ usbPort }) => links.find((link) => link.usbPort === usbPort),
  };
}

export function collectingSamples() {
  const got = { blocks: [], losses: [], failures: [] };
  const sink = {
    samples: (bytes) => got.blocks.push(bytes),
    lost: (count) => got.losses.push(count),
    failed: (error) => got.failures.push(error.message),
  };
  return { ...got, sink };
}
