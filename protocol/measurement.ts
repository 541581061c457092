/** What is measured of one transmission's signal. No limit is applied here, and the receiver's clock is taken as true. */

/** The true value lies within `uncertainty` of `value`: three standard deviations, and what the method itself may add. */
export interface Estimate {
  value: number;
  uncertainty: number;
}

/** One point of a curve. The true value lies between `least` and `most`. */
export interface CurvePoint {
  x: number;
  y: number;
  least: number;
  most: number;
}

interface Common {
  carrierErrorHz: Estimate;
  /** The receiver was overloaded, so that no spectrum or envelope is given. */
  clipped: boolean;
}

export interface DscMeasurement extends Common {
  kind: 'dsc';
  /** The low tone, Y, and the high tone, B. */
  tones: Record<'y' | 'b', { frequencyHz: Estimate; index: Estimate }>;
  bitRate: Estimate;
  /** In dBc, for each adjacent channel that is inside the band, at its offset in kHz. */
  adjacent: CurvePoint[];
  /** dBc in 16 kHz against kHz from the carrier. */
  spectrum: CurvePoint[];
  /** kHz from the settled carrier against ms from switch-on. Null where the band or the signal is too small for it. */
  transient: { curve: CurvePoint[]; offMs: number } | null;
}

/** The stretches of a packet that have a deviation limit of their own. */
export type DeviationPart = 'bits 0-1' | 'bits 2-3' | 'bits 4-31' | '0101 data' | '00001111 data';

export interface AisMeasurement extends Common {
  kind: 'ais';
  /** On the stream's sample clock. */
  slotStartS: Estimate;
  /** Upward and downward peaks apart, both as positive figures. */
  deviationsHz: (Estimate & { part: DeviationPart })[];
  /** How many of the 24 training bits are clearly not those of 0101... */
  wrongTrainingBits: number;
  /** Peak dBc in 1 kHz against kHz from the carrier, as far as the band reaches. */
  spectrum: CurvePoint[];
  /** dB from the steady power against bits from the start of the slot. `endBit` is where the end flag finishes. */
  power: { curve: CurvePoint[]; endBit: number } | null;
}

export type Measurement = DscMeasurement | AisMeasurement;

interface Flaws {
  carrierErrorHz?: number;
  index?: number;
  /** A sideband on each side of the carrier. */
  spur?: { offsetHz: number; dbc: number };
}

/** How a simulated transmitter differs from a sound one. */
export interface TransmitterFlaws {
  /** `startErrorHz` is how far off the carrier is at switch-on. */
  dsc?: Flaws & { toneErrorHz?: number; bitRate?: number; startErrorHz?: number };
  ais?: Flaws & { riseBits?: number; bandwidthTime?: number };
}
