import { isHomingChannel } from '../../protocol/frame.ts';
import { bandPlan, channelsAt, NARROW_PLANS } from '../../sdr/band-plans.ts';
import { HACKRF_MOST_TRANSMIT_GAIN_DB, RADIO_KINDS, type RadioKind } from '../../sdr/devices/kinds.ts';
import { UsageError } from '../usage-error.ts';
import { checkKeys, parseAddress, type SpecOptions } from './spec-parts.ts';
import { parseChoice, parseNumber, parseOverrides } from './spec-values.ts';

type Which =
  /** `serial` may be just its last digits. */
  | { kind: 'hackrf'; serial?: string }
  | { kind: 'rtlsdr'; index?: number; usbPort?: string }
  | { kind: 'rtltcp'; host: string; port: number };

export type RadioSpec = Which & {
  /** As the user wrote it. */
  text: string;
  sampleRateHz: number;
  centreHz?: number;
  plan?: (typeof NARROW_PLANS)[number];
  /** Null for automatic gain. */
  gainDb: number | null;
  ppm?: number;
  biasTee: boolean;
  /** These two are the HackRF's alone. */
  amplifier: boolean;
  transmitGainDb: number;
};

/** About a milliwatt, with the last stage still linear. */
const DEFAULT_TRANSMIT_GAIN_DB = 40;
/** Its lowest rate, which still spans 121.5 MHz and all the test frequencies. */
const HACKRF_HOMING_RATE_HZ = 2_000_000;

function parseWhich(kind: RadioKind, where: string): Which {
  if (kind === 'rtltcp') return { kind, ...parseAddress(where, 'rtltcp:127.0.0.1:1234') };
  if (!where) return { kind };
  if (kind === 'hackrf' && /^[\da-f]{1,32}$/i.test(where)) return { kind, serial: where.toLowerCase() };
  if (kind === 'rtlsdr' && /^\d{1,2}$/.test(where)) return { kind, index: Number(where) };
  if (kind === 'rtlsdr' && /^\d+-\d+(\.\d+)*$/.test(where)) return { kind, usbPort: where };
  throw new UsageError('that names no radio. "mobwatch devices" shows the name of each.');
}

function checkRate(kind: RadioKind, sampleRateHz: number): void {
  const { name, ratesHz } = RADIO_KINDS[kind];
  if (ratesHz.some(([least, most]) => sampleRateHz >= least && sampleRateHz <= most)) return;
  throw new UsageError(
    `${name} cannot sample at that rate. Give ${ratesHz.map((range) => range.join(' to ')).join(', or ')}.`,
  );
}

function checkCentre({ kind, plan, centreHz, sampleRateHz }: RadioSpec): void {
  if (centreHz === undefined) return;
  if (plan === 'shared') throw new UsageError('the shared plan has two centres of its own. Leave out centre.');
  const heard = channelsAt(centreHz, sampleRateHz);
  const wanted = plan ? channelsAt(bandPlan(plan, RADIO_KINDS[kind]).restHz, sampleRateHz) : heard;
  if (heard.some((channel) => wanted.includes(channel) || (plan === 'homing' && isHomingChannel(channel)))) return;
  throw new UsageError(
    `no ${plan ? `channel of the ${plan} plan` : 'known channel'} is near that centre. Leave it out, or correct it.`,
  );
}

export function parseRadioSpec(text: string, kind: RadioKind, where: string, options: SpecOptions): RadioSpec {
  checkKeys(options, [
    'rate',
    'centre',
    'plan',
    'gain',
    'ppm',
    'bias',
    ...(kind === 'hackrf' ? ['amp', 'txgain'] : []),
  ]);
  const facts = RADIO_KINDS[kind];
  const {
    plan,
    gain = `${facts.defaultGainDb}`,
    txgain = `${DEFAULT_TRANSMIT_GAIN_DB}`,
    bias = 'off',
    amp = 'off',
  } = options;
  const usualRateHz = plan === 'homing' && kind === 'hackrf' ? HACKRF_HOMING_RATE_HZ : facts.defaultRateHz;
  const { sampleRateHz = usualRateHz, centreHz, ppm } = parseOverrides(options, '');
  checkRate(kind, sampleRateHz);
  const spec: RadioSpec = {
    ...parseWhich(kind, where),
    text,
    sampleRateHz,
    centreHz,
    ppm,
    plan: plan === undefined ? undefined : parseChoice('plan', plan, NARROW_PLANS),
    gainDb: gain === 'auto' && facts.hasAutomaticGain ? null : parseNumber('gain', gain, 0, facts.mostGainDb),
    biasTee: parseChoice('bias', bias, ['on', 'off']) === 'on',
    amplifier: parseChoice('amp', amp, ['on', 'off']) === 'on',
    transmitGainDb: Math.round(parseNumber('txgain', txgain, 0, HACKRF_MOST_TRANSMIT_GAIN_DB)),
  };
  checkCentre(spec);
  return spec;
}
