import { Beacon, type BeaconPlan, type Transmission } from '../../app/beacon/beacon.ts';
import { type DevicePlans, tagTransmissions } from '../../app/beacon/other-devices.ts';
import { PassingShip, passingShips, steered } from '../../app/beacon/vessels.ts';
import type { OwnFix } from '../../app/log-entry.ts';
import type { ChannelReport } from '../../app/ports.ts';
import { SECOND_MS } from '../../app/time.ts';
import { unarmour } from '../../protocol/ais/armour.ts';
import { AIS_BIT_RATE } from '../../protocol/ais/hdlc.ts';
import { bitsOnAir } from '../../protocol/dsc/framing.ts';
import { CHANNEL_HZ, type DscFrame, type Frame } from '../../protocol/frame.ts';
import { legBetween } from '../../protocol/geodesy.ts';
import type { LatLon } from '../../protocol/position.ts';
import type { Random } from '../../protocol/random.ts';
import { Air, type Emission } from '../../sdr/air.ts';
import { modulateAis } from '../../sdr/modems/ais-modulator.ts';
import { modulateDsc } from '../../sdr/modems/dsc-modulator.ts';
import { Receiver } from '../../sdr/receiver.ts';
import type { IqStream } from '../../sdr/samples.ts';
import { SimulatedHomer } from './simulated-homer.ts';

export interface SeaPlan {
  startUtcMs: number;
  ship: OwnFix;
  /** False where the ship is the real one: it is then not steered, and no traffic is made up around it. */
  madeUp: boolean;
  beacons: BeaconPlan[];
  devices: DevicePlans;
}

export const STEP_MS = 20;
export const CHANNEL_70_BAND: IqStream = { sampleRateHz: 48_000, centreHz: 156_520_000, format: 'cf32', ppm: 0 };
export const AIS_BAND: IqStream = { sampleRateHz: 96_000, centreHz: 162_000_000, format: 'cf32', ppm: 0 };
export const TAG_BAND: IqStream = { ...CHANNEL_70_BAND, centreHz: 160_895_000 };
export const HOMING_BAND: IqStream = { ...CHANNEL_70_BAND, centreHz: 121_495_000 };

/** Over water a signal falls 12 dB for each doubling of range. This puts a beacon's AIS at its limit near 3 NM. */
const BEACON_AIS_DB_AT_1_KM = 36;
/** A ship's higher aerial and greater power. */
const SHIP_ADVANTAGE_DB = 15;
/** A tag has a tenth of a beacon's power. */
const TAG_ADVANTAGE_DB = -10;
/** As a radio's gain would be set, so that nothing clips. */
const STRONGEST_AIS_DB = 24;
const CARRIER_ERROR_HZ = 400;
/** How long the bridge takes to put the helm over. */
const REACTION_MS = 25 * SECOND_MS;

/** Beacons and ships on the water. All that passes between them and our station is IQ, through `airs`. */
export class Sea {
  readonly beacons: Beacon[];
  ship: OwnFix;
  elapsedMs = 0;
  private readonly plan: SeaPlan;
  private readonly airs: readonly Air[];
  private readonly random: Random;
  private readonly traffic: PassingShip[];
  private readonly homer: SimulatedHomer | null;
  /** The beacons lie close together, so one receiver hears channel 70 for them all. */
  private readonly beaconAir: Air;
  private readonly beaconReceiver = new Receiver(CHANNEL_70_BAND);
  private beaconsHeard: ChannelReport = { durationMs: STEP_MS, busy: false, afterGap: true };

  /** `airs` are the bands that our station is tuned to. The caller renders them after each step. */
  constructor(plan: SeaPlan, airs: readonly Air[], random: Random) {
    this.plan = plan;
    this.airs = airs;
    this.random = random;
    this.ship = plan.ship;
    this.beacons = plan.beacons.map((beacon) => new Beacon(beacon, random));
    this.traffic = plan.madeUp ? passingShips(plan.ship, plan.startUtcMs) : [];
    const { homer, tender } = plan.devices;
    if (tender)
      this.traffic.push(new PassingShip(tender.id, tender.name, tender.start, plan.startUtcMs + 3 * SECOND_MS));
    this.homer = homer && new SimulatedHomer(homer);
    if (this.homer) for (const air of airs) air.add(this.homer.emission);
    this.beaconAir = new Air(CHANNEL_70_BAND, random);
  }

  /** Moves on by STEP_MS. Gives what was put on the air. */
  step(): (Emission & { frame: Frame })[] {
    const nowMs = this.plan.startUtcMs + this.elapsedMs;
    const sent = [
      ...this.beacons.flatMap((beacon) =>
        beacon.step(nowMs, this.beaconsHeard).map((one) => this.emit(one, beacon.positionAt(nowMs), 0)),
      ),
      ...this.traffic.flatMap((ship) =>
        ship.step(nowMs + STEP_MS).map((one) => this.emit(one, ship.positionAt(nowMs), SHIP_ADVANTAGE_DB)),
      ),
      ...this.plan.devices.tags.flatMap((tag) =>
        tagTransmissions(tag, nowMs, nowMs + STEP_MS).map((one) => this.emit(one, tag.position, TAG_ADVANTAGE_DB)),
      ),
    ];
    this.homer?.heardFrom(this.ship);
    for (const emission of sent) for (const air of [...this.airs, this.beaconAir]) air.add(emission);
    this.elapsedMs += STEP_MS;

    for (const { frame } of this.beaconReceiver.push(this.beaconAir.renderUntil(this.elapsedMs / SECOND_MS))) {
      if (frame.kind === 'dsc') for (const beacon of this.beacons) beacon.hear(frame, nowMs);
    }
    this.beaconsHeard = {
      durationMs: STEP_MS,
      busy: this.beaconReceiver.takeChannel70Activity().busy,
      afterGap: false,
    };
    if (this.plan.madeUp && this.elapsedMs % SECOND_MS === 0) {
      const casualty = this.beacons.find(({ plan }) => plan.mode !== 'test')?.positionAt(nowMs) ?? this.homer?.position;
      this.ship = steered(this.ship, (this.elapsedMs > REACTION_MS && casualty) || null);
    }
    return sent;
  }

  /** Our station transmits, starting now. Gives the length of the call in seconds. */
  transmit(frame: DscFrame): number {
    const utcMs = this.plan.startUtcMs + this.elapsedMs;
    const emission = this.emit({ frame, utcMs }, this.beacons.at(0)?.positionAt(utcMs) ?? this.ship, 0);
    this.beaconAir.add(emission);
    return emission.waveform.durationS;
  }

  private emit({ frame, utcMs }: Transmission, from: LatLon, advantageDb: number): Emission & { frame: Frame } {
    const waveform = frame.kind === 'ais' ? modulateAis(unarmour(frame)) : modulateDsc(bitsOnAir(frame));
    const rangeKm = legBetween(this.ship, from).distanceM / 1000;
    const aisDb = Math.min(STRONGEST_AIS_DB, BEACON_AIS_DB_AT_1_KM + advantageDb - 40 * Math.log10(rangeKm));
    return {
      frame,
      waveform,
      startS: (utcMs - this.plan.startUtcMs) / SECOND_MS,
      frequencyHz:
        CHANNEL_HZ[frame.kind === 'ais' ? (frame.channel ?? 'A') : '70'] + CARRIER_ERROR_HZ * (2 * this.random() - 1),
      // The same power puts more energy into each of DSC's longer bits.
      ebN0Db: aisDb + 10 * Math.log10(AIS_BIT_RATE / waveform.bitRate),
    };
  }
}
