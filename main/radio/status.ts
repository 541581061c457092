/** From what a supervisor knows of its radio to what the station shows. */
import type { RadioRecording, RadioStatus } from '../../app/schemas/radio.ts';
import type { ChannelStatus, SourceStatus } from '../../app/schemas/sources.ts';
import { type BandPlan, channelsAt } from '../../sdr/band-plans.ts';
import { RADIO_KINDS } from '../../sdr/devices/kinds.ts';
import type { RadioIdentity } from '../../sdr/devices/radio.ts';
import type { Figures } from '../../sdr/live/gauges.ts';
import { SHARED_COVERAGE } from '../../sdr/live/hop-schedule.ts';
import type { RadioSpec } from '../sources/spec.ts';
import type { LostSamples } from './messages.ts';

/** 1.6 kHz at 162 MHz: three times what a transmitter is allowed, so the error is the radio's own. */
const NOTABLE_PPM = 10;
/** How long a loss of samples stays on show as a warning. */
const LOSS_WARNING_MS = 30_000;
const LOSS_WARNINGS: Record<keyof LostSamples, string> = {
  radio: 'Samples are being lost on the way from the radio. Give it a USB port of its own, and close other programs.',
  backlog:
    'The computer is not keeping up, and messages may be missed. Close other programs, or lower the sample rate.',
};

export interface RadioFacts {
  id: string;
  spec: RadioSpec;
  discovered: boolean;
  state: 'starting' | 'listening' | 'down';
  problem: string | null;
  identity: RadioIdentity | null;
  oldFirmware: boolean;
  plan: BandPlan;
  gainDb: number | null;
  /** Undefined until it is given, or the radio is known and its stored figure has been looked up. */
  ppm: number | undefined;
  storedPpm: number | null;
  figures: Figures | null;
  lostSamples: number;
  lastLoss: { cause: keyof LostSamples; atMs: number } | null;
  recording: RadioRecording | null;
}

export function startingFacts(id: string, spec: RadioSpec, plan: BandPlan, discovered: boolean): RadioFacts {
  const { gainDb, ppm } = spec;
  const unknown = { problem: null, identity: null, storedPpm: null, figures: null, lastLoss: null, recording: null };
  return { id, spec, plan, discovered, gainDb, ppm, state: 'starting', oldFirmware: false, lostSamples: 0, ...unknown };
}

export function plannedChannels({
  plan,
  spec,
}: Pick<RadioFacts, 'plan' | 'spec'>): Omit<ChannelStatus, 'noiseFloorDbfs'>[] {
  const restCoverage = plan.visitHz === null ? 1 : SHARED_COVERAGE.rest;
  return [
    ...channelsAt(plan.restHz, spec.sampleRateHz).map((channel) => ({ channel, coverage: restCoverage })),
    ...channelsAt(plan.visitHz, spec.sampleRateHz).map((channel) => ({ channel, coverage: SHARED_COVERAGE.visit })),
  ];
}

function warningsOf({ figures, plan, ppm = 0, lastLoss, recording, oldFirmware }: RadioFacts, nowMs: number): string[] {
  const offPpm = Math.abs((figures?.learntPpm ?? ppm) - ppm);
  return [
    figures?.clipping && 'The radio is overloaded, and weak signals will be missed. Lower its gain.',
    figures?.lowGain && 'The gain is too low to hear weak signals. Raise it.',
    lastLoss && nowMs - lastLoss.atMs < LOSS_WARNING_MS && LOSS_WARNINGS[lastLoss.cause],
    offPpm >= NOTABLE_PPM &&
      `The radio is ${Math.round(offPpm)} ppm off frequency. Store the learnt figure on the Radio screen.`,
    recording?.problem,
    oldFirmware && 'This firmware is too old to transmit safely. Update the HackRF to 2022.09 or later.',
    plan.visitHz !== null &&
      'One radio takes turns on both bands, and misses about one DSC call in five. Add a second dongle.',
  ].filter((warning) => typeof warning === 'string');
}

function radioStatusOf(facts: RadioFacts): RadioStatus {
  const { spec, figures } = facts;
  const { mostGainDb, hasAutomaticGain } = RADIO_KINDS[spec.kind];
  const unheard = { noiseFloorDbfs: null, lastHeardAgoS: null, messagesPerMinute: 0, rejectionsPerMinute: 0 };
  return {
    hardware: facts.identity?.hardware ?? null,
    plan: spec.centreHz !== undefined && !spec.plan ? 'custom' : facts.plan.name,
    sampleRateHz: spec.sampleRateHz,
    gainDb: facts.gainDb,
    mostGainDb,
    hasAutomaticGain,
    ppm: facts.ppm ?? 0,
    storedPpm: facts.storedPpm,
    learntPpm: figures?.learntPpm ?? null,
    learntFromStations: figures?.learntFromStations ?? 0,
    clipping: figures?.clipping ?? false,
    lowGain: figures?.lowGain ?? false,
    lostSamples: facts.lostSamples,
    channels: plannedChannels(facts).map(
      ({ channel }) => figures?.channels.find((row) => row.channel === channel) ?? { channel, ...unheard },
    ),
    spectra: figures?.spectra ?? [],
    recording: facts.recording,
    canForget: facts.discovered && facts.state === 'down',
  };
}

function labelOf({ identity, spec }: RadioFacts): string {
  return (
    identity?.label ?? RADIO_KINDS[spec.kind].name + (spec.kind === 'rtltcp' ? ` at ${spec.host}:${spec.port}` : '')
  );
}

export function sourceStatusOf(facts: RadioFacts, nowMs: number): SourceStatus {
  const { id, state, problem } = facts;
  const radio = radioStatusOf(facts);
  return {
    id,
    label: labelOf(facts),
    kind: 'radio',
    watchInput: true,
    state,
    problem,
    channels: plannedChannels(facts).map((row, i) => ({ ...row, noiseFloorDbfs: radio.channels[i].noiseFloorDbfs })),
    warnings: state === 'listening' ? warningsOf(facts, nowMs) : [],
    radio,
  };
}
