import { beaconKind, type Mmsi } from '../../protocol/identity.ts';
import type { Message } from '../../protocol/message.ts';
import type { AlertSpec } from '../alerts/alert-spec.ts';
import { NOT_LISTENING } from '../alerts/station-alerts.ts';
import type { Entry } from '../log-entry.ts';
import type { Heard } from '../ports.ts';
import { Refusal } from '../refusal.ts';
import type { Scene } from '../scene.ts';
import { MOST_WATCHED, type Watched, type WatchedState, type WatchOrder } from '../schemas/devices.ts';
import type { SourceStatus } from '../schemas/sources.ts';
import { SECOND_MS } from '../time.ts';
import { hearingLagMs, radioInputFor, Sightings } from './sightings.ts';
import { absenceKey, Vigil } from './vigil.ts';

/** Time for a radio to open, or to be opened again, before anyone is told. */
const DEAF_GRACE_MS = 5 * SECOND_MS;

/** The transmitters that are on watch. The real ones are kept in the settings, and a drill's only here. */
export class AbsenceWatch {
  private readonly scene: Scene;
  private readonly sightings = new Sightings();
  private readonly vigils = new Map<Mmsi, Vigil>();
  private drillList: Watched[] = [];

  constructor(scene: Scene) {
    this.scene = scene;
  }

  /** Changes the watch on one that is on watch already. A drill may name one that has yet to send. */
  watch(order: WatchOrder): void {
    const { scene, sightings } = this;
    const { id } = order;
    const others = this.list().filter((watched) => watched.id !== id);
    const before = this.list().find((watched) => watched.id === id);
    if (beaconKind(id)) throw new Refusal('A locating beacon is silent until it is needed, and alarms by itself.');
    if (others.length >= MOST_WATCHED) throw new Refusal(`No more than ${MOST_WATCHED} can be on watch.`);
    if (!scene.drill && !before && !sightings.heard(id))
      throw new Refusal(`${id} has not been heard lately. Switch it on, and wait for its first report.`);
    const inputs = [...sightings.of(id).inputs];
    const input = inputs.find((one) => hearingLagMs([one], this.sources()) !== null) ?? before?.input;
    if (!scene.drill && input === undefined)
      throw new Refusal(`No radio listens to ${id} all of the time, so its silence would mean nothing.`);
    this.save([...others, { ...order, input: input ?? radioInputFor(id) }]);
    this.vigilOf(id).log('began');
  }

  unwatch(id: Mmsi): void {
    const vigil = this.vigilOf(id);
    this.save(this.list().filter((watched) => watched.id !== id));
    vigil.log('ended');
  }

  vigilOf(id: Mmsi): Vigil {
    const vigil = this.vigils.get(id);
    if (!vigil) throw new Refusal(`${id} is not on watch.`);
    return vigil;
  }

  hear(message: Message, heard: Heard): void {
    const { scene } = this;
    if (this.sightings.note(message, heard, scene.ownFix(), scene.nowMs)) this.vigils.get(message.from ?? '')?.heard();
  }

  apply(entry: Entry): void {
    if (entry.type === 'drill-ended') {
      this.save([]);
      this.sightings.clear();
    }
    if (entry.type !== 'silence-watch' || !entry.position) return;
    const sighting = this.sightings.of(entry.id);
    if (sighting.heardMs === null || !this.vigils.has(entry.id))
      Object.assign(sighting, { position: entry.position, placedMs: entry.steadyMs, heardMs: entry.steadyMs });
  }

  /** Opens the incidents that are due, and gives the conditions that hold. */
  review(): AlertSpec[] {
    this.followList();
    if (this.vigils.size === 0) return [];
    const [vigils, sources, { nowMs }] = [[...this.vigils.values()], this.sources(), this.scene];
    for (const vigil of vigils) vigil.review(sources);
    const conditions = vigils.flatMap((vigil) => vigil.conditions());
    const deaf = vigils.filter(({ deafSinceMs }) => nowMs - (deafSinceMs ?? nowMs) >= DEAF_GRACE_MS);
    if (deaf.length === 0) return conditions;
    const text = `Nothing is listening for ${deaf.map(({ name }) => name).join(', ')}, so silence would raise no alarm.`;
    return [...conditions, { ...NOT_LISTENING, id: 'silence-watch:deaf', text }];
  }

  forgetOld(nowMs: number): void {
    this.sightings.forgetOld(nowMs, (id) => this.vigils.has(id));
  }

  view(): WatchedState[] {
    return [...this.vigils.values()].map((vigil) => vigil.view());
  }

  private list(): readonly Watched[] {
    return this.scene.drill ? this.drillList : this.scene.host.settings().watched;
  }

  private save(list: Watched[]): void {
    if (this.scene.drill) this.drillList = list;
    else this.scene.host.saveWatched(list);
    this.followList();
  }

  private followList(): void {
    const { scene, vigils } = this;
    const list = this.list();
    for (const id of vigils.keys()) if (!list.some((watched) => watched.id === id)) vigils.delete(id);
    for (const watched of list) {
      const { id } = watched;
      const sighting = this.sightings.of(id);
      // What was missing before a restart is not news after it.
      const incident = scene.incidents.withKey(absenceKey(id));
      const heardSince = incident?.closing && (sighting.heardMs ?? 0) > incident.closing.steadyMs;
      const presence = (!heardSince && incident?.absence?.presence) || 'heard';
      vigils.set(id, Object.assign(vigils.get(id) ?? new Vigil(scene, watched, sighting, presence), { watched }));
    }
  }

  private sources(): SourceStatus[] {
    const { host, drill } = this.scene;
    return host.sources().filter(({ kind }) => (kind === 'recording' || kind === 'simulator') === drill);
  }
}
