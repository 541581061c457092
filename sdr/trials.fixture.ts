// Signals with known contents, for the receiver's tests and for the benchmark.
import { armour, type Bits } from '../protocol/ais/armour.ts';
import { encodePositionReport } from '../protocol/ais/encode.ts';
import { encodeDsc } from '../protocol/dsc/encode.ts';
import { bitsOnAir } from '../protocol/dsc/framing.ts';
import { CHANNEL_HZ, type DscFrame, type Frame, type Reception } from '../protocol/frame.ts';
import type { LatLon } from '../protocol/position.ts';
import { type Random, seededRandom } from '../protocol/random.ts';
import { Air, type Emission } from './air.ts';
import { modulateAis } from './modems/ais-modulator.ts';
import { type DscModulation, modulateDsc } from './modems/dsc-modulator.ts';
import type { Waveform } from './modems/waveform.ts';
import { Receiver } from './receiver.ts';
import type { IqStream } from './samples.ts';

export const AIS_STREAM: IqStream = { sampleRateHz: 96_000, centreHz: 162_000_000, format: 'cu8', ppm: 0 };
export const DSC_STREAM: IqStream = { sampleRateHz: 96_000, centreHz: 156_550_000, format: 'cu8', ppm: 0 };

export interface Conditions {
  ebN0Db: number;
  count: number;
  seed?: number;
  /** Transmitters anywhere inside their type-approval limits, rather than close to nominal. */
  atLimits?: boolean;
  /** How far off the radio's crystal is, unknown to the receiver. It moves both the tuning and the sample clock. */
  crystalPpm?: number;
  stream?: IqStream;
}

export interface Trial {
  stream: IqStream;
  emissions: Emission[];
  /** The key of each frame. */
  sent: string[];
  durationS: number;
  /** What the radio really does, which its crystal may make other than `stream`. */
  tuning: IqStream;
  seed: number;
}

const between = (random: Random, low: number, high: number): number => low + random() * (high - low);
const digits = (random: Random, count: number): string => `${Math.floor(random() * 10 ** count)}`.padStart(count, '0');
const anywhere = (random: Random): LatLon => ({ lat: between(random, -70, 70), lon: between(random, -179, 179) });

export function randomReport(random: Random): Bits {
  const motion = { sogKn: between(random, 0, 25), cogDeg: between(random, 0, 359) };
  return encodePositionReport(`2${digits(random, 8)}`, { navStatus: 0, position: anywhere(random), ...motion });
}

/** A man-overboard alert with a position and its expansion. */
export function randomAlert(random: Random): DscFrame {
  const from = `972${digits(random, 6)}`;
  return encodeDsc({ call: 'distress-alert', from, nature: 110, position: anywhere(random), fixTime: '1234' });
}

/** Equal for frames with the same contents. */
export function keyOf(frame: Frame): string {
  return frame.kind === 'ais' ? frame.payload : `${frame.symbols}/${frame.expansion}`;
}

function emptyTrial({ seed = 1, crystalPpm = 0 }: Conditions, stream: IqStream, durationS: number): Trial {
  const crystal = 1 + crystalPpm / 1e6;
  const tuning = { ...stream, sampleRateHz: stream.sampleRateHz * crystal, centreHz: stream.centreHz * crystal };
  return { stream, tuning, seed, durationS, emissions: [], sent: [] };
}

/** A position report every 40 ms, on the two channels in turn. */
export function aisTrial(conditions: Conditions): Trial {
  const { ebN0Db, count, atLimits, stream = AIS_STREAM } = conditions;
  const trial = emptyTrial(conditions, stream, 0.2 + 0.04 * count);
  const random = seededRandom(trial.seed);
  for (let i = 0; i < count; i++) {
    const message = randomReport(random);
    const index = atLimits ? between(random, 0.45, 0.55) : 0.5;
    trial.sent.push(armour(message).payload);
    trial.emissions.push({
      waveform: modulateAis(message, { index, polarity: random() < 0.5 ? 1 : -1 }),
      startS: 0.1 + 0.04 * i + between(random, 0, 0.002),
      frequencyHz: CHANNEL_HZ[i % 2 ? 'B' : 'A'] + between(random, -1, 1) * (atLimits ? 1000 : 500),
      ebN0Db,
    });
  }
  return trial;
}

/** An alert every second. */
export function dscTrial(conditions: Conditions, changes: Partial<DscModulation> & { dotBits?: number } = {}): Trial {
  const { ebN0Db, count, atLimits, stream = DSC_STREAM } = conditions;
  const trial = emptyTrial(conditions, stream, 0.2 + count);
  const random = seededRandom(trial.seed);
  for (let i = 0; i < count; i++) {
    const frame = randomAlert(random);
    const errors = atLimits ? { index: between(random, 1.8, 2.2), toneErrorHz: between(random, -10, 10) } : {};
    const modulation = { startPhase: between(random, 0, 2 * Math.PI), ...errors, ...changes };
    trial.sent.push(keyOf(frame));
    trial.emissions.push({
      waveform: modulateDsc(bitsOnAir(frame, changes.dotBits), modulation),
      startS: 0.2 + i + between(random, 0, 0.1),
      frequencyHz: CHANNEL_HZ['70'] + between(random, -1, 1) * (atLimits ? 1500 : 500),
      ebN0Db,
    });
  }
  return trial;
}

/** The trial's samples, a second at a time. */
export function* samplesOf({ tuning, emissions, durationS, seed }: Trial, noiseRms?: number): Iterable<Uint8Array> {
  const air = new Air(tuning, seededRandom(~seed), noiseRms);
  for (let second = 0; second < durationS; second++) {
    for (const emission of emissions) if (Math.floor(emission.startS) === second) air.add(emission);
    yield air.renderUntil(Math.min(second + 1, durationS));
  }
}

export function render(stream: IqStream, emissions: Emission[], durationS: number, noiseRms?: number): Uint8Array {
  return Buffer.concat([...samplesOf({ stream, tuning: stream, emissions, durationS, sent: [], seed: 1 }, noiseRms)]);
}

export function hear(stream: IqStream, chunks: Iterable<Uint8Array>): Reception[] {
  const receiver = new Receiver(stream);
  const receptions: Reception[] = [];
  for (const chunk of chunks) receptions.push(...receiver.push(chunk));
  return [...receptions, ...receiver.flush()];
}

export interface Outcome {
  /** The share of what was sent that came out whole. */
  share: number;
  /** Frames that passed their check, or a damaged call's symbols, that say something that was not sent. */
  wrong: Frame[];
}

function agrees(frame: Frame, key: string): boolean {
  if (frame.kind === 'ais') return frame.payload === key;
  const [symbols, expansion] = key.split('/').map((part) => part.split(','));
  const sameSymbols = frame.symbols.every((symbol, i) => symbol === null || `${symbol}` === symbols[i]);
  return sameSymbols && (frame.expansion === null || `${frame.expansion}` === `${expansion}`);
}

export function runTrial(trial: Trial, noiseRms?: number): Outcome {
  const frames = hear(trial.stream, samplesOf(trial, noiseRms)).map(({ frame }) => frame);
  const whole = new Set(frames.filter((frame) => frame.kind === 'ais' || frame.eccOk).map(keyOf));
  return {
    share: trial.sent.filter((key) => whole.has(key)).length / trial.sent.length,
    wrong: frames.filter((frame) => !trial.sent.some((key) => agrees(frame, key))),
  };
}

/** The same transmission with its amplitude multiplied by a function of time. */
export function shaped(waveform: Waveform, gainAt: (timeS: number) => number): Waveform {
  return { ...waveform, amplitudeAt: (timeS) => waveform.amplitudeAt(timeS) * gainAt(timeS) };
}

/** The same transmission from a carrier that starts `errorHz` high and settles with the given time constant. */
export function settling(waveform: Waveform, errorHz: number, overS: number): Waveform {
  const phaseAt = (timeS: number): number =>
    waveform.phaseAt(timeS) - 2 * Math.PI * errorHz * overS * Math.exp(-timeS / overS);
  return { ...waveform, phaseAt };
}
