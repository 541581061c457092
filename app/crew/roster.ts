import type { Mmsi } from '../../protocol/identity.ts';
import type { Store } from '../ports.ts';
import { Refusal, reasonOf } from '../refusal.ts';
import { type CrewMember, isAhead, MAX_CREW } from '../schemas/crew.ts';
import type { CrewState } from '../schemas/state.ts';
import { DAY_MS, isoDay } from '../time.ts';

/** Makers ask for a self-test once a month. */
const TEST_EVERY_MS = 31 * DAY_MS;
/** Time enough to send a beacon away for a new battery. */
const BATTERY_NOTICE_MS = 60 * DAY_MS;

export function crewState(member: CrewMember, utcMs: number): CrewState {
  const { lastTest, batteryExpiry } = member;
  const expiresBy = (ms: number) => batteryExpiry !== null && batteryExpiry < isoDay(ms);
  return {
    ...member,
    testOverdue: lastTest === null || lastTest < isoDay(utcMs - TEST_EVERY_MS) || isAhead(lastTest, isoDay(utcMs)),
    battery:
      batteryExpiry === null
        ? 'unknown'
        : expiresBy(utcMs)
          ? 'expired'
          : expiresBy(utcMs + BATTERY_NOTICE_MS)
            ? 'expiring'
            : 'good',
  };
}

/** Who wears which beacon. Names are held here, so that an alarm never waits for the disk. */
export class Roster {
  private readonly store: Store;
  private members = new Map<Mmsi, CrewMember>();

  constructor(store: Store) {
    this.store = store;
    this.refresh();
  }

  get isEmpty(): boolean {
    return this.members.size === 0;
  }

  nameOf(beacon: Mmsi | null): string | null {
    return this.members.get(beacon ?? '')?.name ?? null;
  }

  /** Takes up what another program has imported. Where the store cannot be read, the list stays as it is. */
  refresh(): void {
    try {
      this.members = new Map(this.store.loadCrew().map((member) => [member.beacon, member]));
    } catch {
      return;
    }
  }

  save(member: CrewMember): void {
    if (!this.members.has(member.beacon) && this.members.size >= MAX_CREW)
      throw new Refusal(`The crew list holds at most ${MAX_CREW} beacons.`);
    this.change(() => this.store.saveCrew([member]));
  }

  remove(beacon: Mmsi): void {
    if (!this.members.has(beacon)) throw new Refusal('That beacon is not on the crew list.');
    this.change(() => this.store.removeCrew(beacon));
  }

  /** A failure is passed over: the test itself is in the log, whose failure has its own warning. */
  noteTest(beacon: Mmsi, utcMs: number, benchVerdict?: CrewMember['benchVerdict']): void {
    const member = this.members.get(beacon);
    const lastTest = isoDay(utcMs);
    try {
      if (member && (member.lastTest !== lastTest || benchVerdict))
        this.save({ ...member, lastTest, ...(benchVerdict && { benchVerdict }) });
    } catch {
      return;
    }
  }

  view(utcMs: number): CrewState[] {
    return [...this.members.values()].map((member) => crewState(member, utcMs));
  }

  private change(write: () => void): void {
    try {
      write();
    } catch (error) {
      throw new Refusal(`The crew list could not be saved: ${reasonOf(error)}.`);
    }
    this.refresh();
  }
}
