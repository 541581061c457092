/** What can be known of each kind of radio without opening one. */
import type { SampleFormat } from '../samples.ts';

export type RadioKind = 'hackrf' | 'rtlsdr' | 'rtltcp';

export interface KindFacts {
  name: string;
  format: SampleFormat;
  /** The ranges, ends included, that the hardware can sample at. */
  ratesHz: [least: number, most: number][];
  defaultRateHz: number;
  mostGainDb: number;
  defaultGainDb: number;
  hasAutomaticGain: boolean;
  directConversion: boolean;
}

const DONGLE = {
  format: 'cu8',
  ratesHz: [
    [225_001, 300_000],
    [900_001, 3_200_000],
  ],
  mostGainDb: 49.6,
  defaultGainDb: 40.2,
  hasAutomaticGain: true,
  directConversion: false,
} satisfies Partial<KindFacts>;

export const RADIO_KINDS: Readonly<Record<RadioKind, KindFacts>> = {
  hackrf: {
    name: 'HackRF',
    format: 'cs8',
    ratesHz: [[2_000_000, 20_000_000]],
    // Its 7 MHz filter leaves a margin round all four channels.
    defaultRateHz: 9_600_000,
    mostGainDb: 102,
    defaultGainDb: 62,
    hasAutomaticGain: false,
    directConversion: true,
  },
  // The rate is exact in the chip, and lets the tuner use its narrowest filter.
  rtlsdr: { ...DONGLE, name: 'RTL-SDR', defaultRateHz: 288_000 },
  // The server sends 256 KiB at a time, which at 288 kS/s would add half a second to every change of band.
  rtltcp: { ...DONGLE, name: 'rtl_tcp', defaultRateHz: 1_024_000 },
};

export const HACKRF_MOST_TRANSMIT_GAIN_DB = 47;
