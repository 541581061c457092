import { CHANNEL_HZ } from '../../protocol/frame.ts';
import { legBetween } from '../../protocol/geodesy.ts';
import { positionText } from '../../protocol/homing/morse.ts';
import type { LatLon } from '../../protocol/position.ts';
import type { Emission } from '../../sdr/air.ts';
import { modulateHoming, morse, sweeps } from '../../sdr/homing/homing-modulator.ts';

/** A beacon gives its position every two minutes. The first comes early, so that nobody waits long at a drill. */
const CYCLE_S = 120;
const FIRST_MORSE_S = 10;
const CARRIER_ERROR_HZ = 2300;
/** Its peak in dB-Hz: 12 dB for each halving of the range, up to what a radio's gain would be set for. */
const AT_1_KM_DB = 50;
const STRONGEST_DB = 68;

/** A 121.5 MHz beacon in the water: one endless emission, whose strength follows the ship's range. */
export class SimulatedHomer {
  readonly position: LatLon;
  readonly emission: Emission;
  private gain = 0;

  constructor(position: LatLon) {
    this.position = position;
    const keyed = morse(positionText(position));
    const cycle = modulateHoming([sweeps(FIRST_MORSE_S), keyed, sweeps(CYCLE_S - FIRST_MORSE_S - keyed.durationS)]);
    const amplitudeAt = (timeS: number) => this.gain * cycle.amplitudeAt(timeS % CYCLE_S);
    this.emission = {
      waveform: { ...cycle, durationS: Number.POSITIVE_INFINITY, amplitudeAt },
      startS: 0,
      frequencyHz: CHANNEL_HZ['121.5'] + CARRIER_ERROR_HZ,
      ebN0Db: STRONGEST_DB,
    };
  }

  heardFrom(ship: LatLon): void {
    const levelDb = AT_1_KM_DB - 40 * Math.log10(legBetween(ship, this.position).distanceM / 1000);
    this.gain = 10 ** (Math.min(0, levelDb - STRONGEST_DB) / 20);
  }
}
