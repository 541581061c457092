import { OWN } from '../protocol/messages.fixture.ts';
import { seededRandom } from '../protocol/random.ts';
import { DEFAULT_SETTINGS } from './schemas/settings.ts';
import { Station } from './station.ts';

export const NOON = Date.UTC(2026, 5, 1, 12);

class MemoryStore {
  entries = [];
  settings = DEFAULT_SETTINGS;
  crew = [];
  failing = false;

  append(entries) {
    if (this.failing) throw new Error('database or disk is full');
    this.entries.push(...structuredClone(entries));
  }
  entriesInUse() {
    return this.entries.filter(({ role }) => role !== 'routine');
  }
  keepEvidence() {}
  prune() {}
  loadSettings() {
    return this.settings;
  }
  saveSettings(settings) {
    this.settings = settings;
  }
  loadCrew() {
    return this.crew;
  }
  saveCrew([member]) {
    this.crew = [...this.crew.filter(({ beacon }) => beacon !== member.beacon), member];
  }
  removeCrew(id) {
    this.crew = this.crew.filter(({ beacon }) => beacon !== id);
  }
}

/** A station on a clock that the test moves. */
export class Bridge {
  nowMs = 0;
  runs = 0;
  wallOffsetMs = NOON;
  store = new MemoryStore();
  /** What left the transmitter. */
  sent = [];
  forwarded = [];
  benchRuns = new Map();

  constructor(settings = {}, { crew = [], expectsRadio = false } = {}) {
    this.store.crew = crew;
    this.options = { overrides: { mmsi: OWN, ...settings }, expectsRadio };
    this.restart();
  }

  restart() {
    const clock = { utcMs: () => this.wallOffsetMs + this.nowMs, steadyMs: () => this.nowMs };
    this.station = new Station({
      clock,
      random: seededRandom(this.runs++),
      store: this.store,
      benchStore: {
        save: (report) => this.benchRuns.set(report.id, report),
        firstFixes: () => [...this.benchRuns.values()].flatMap(({ firstFix }) => firstFix ?? []).reverse(),
      },
      onChange() {},
      onDrillEnded() {},
      onForward: (entry) => this.forwarded.push(entry.frame),
      ...this.options,
    });
  }

  get state() {
    return this.station.state();
  }
  get incident() {
    return this.state.incidents[0];
  }
  get sound() {
    return this.state.sound?.name ?? null;
  }
  get alerts() {
    return this.state.alerts.map(({ kind, priority, state }) => `${kind} ${priority} ${state}`);
  }

  hear(frame, changes = {}) {
    this.station.hear({ frame, ageMs: 0, signal: null, sentences: null, source: 'radio', drill: false, ...changes });
    return this;
  }

  wait(seconds) {
    for (let left = seconds; left > 0; left--) {
      this.nowMs += Math.min(1, left) * 1000;
      this.station.tick();
    }
    return this;
  }

  shipAt(position, motion = {}) {
    this.station.navigate({ position, ...motion }, false);
    return this;
  }

  do(type, fields = {}) {
    this.station.execute({ type, ...(this.incident && { incident: this.incident.id }), ...fields });
    return this;
  }

  attachTransmitter(drill = false) {
    let prepared = null;
    const transmitter = {
      prepare: (frame) => {
        prepared = frame;
      },
      discard: () => {
        prepared = null;
      },
      key: async () => {
        if (this.transmitterFails) throw new Error('The radio was unplugged.');
        this.sent.push({ frame: prepared, atMs: this.nowMs, drill });
        return { deafMs: 900 };
      },
    };
    this.station.attachTransmitter(drill ? 'simulator' : 'radio', transmitter, drill);
    return this;
  }

  /** Lets the radios hear channel 70 for a while, in blocks of 10 ms. */
  async listen(ms, report = {}) {
    for (let left = ms; left > 0; left -= 10) {
      this.nowMs += 10;
      for (const source of ['radio', 'simulator'])
        this.station.hearChannel70(source, { durationMs: 10, busy: false, afterGap: false, ...report });
      for (let turns = 0; turns < 3; turns++) await null;
    }
  }
}
