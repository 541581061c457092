import { DRILL_SHIP } from '../../app/drill-ship.ts';
import { reasonOf } from '../../app/refusal.ts';
import { MINUTE_MS, SECOND_MS } from '../../app/time.ts';
import { describeMessage } from '../../protocol/describe.ts';
import { channelOf } from '../../protocol/frame.ts';
import { decodeFrame } from '../../protocol/message.ts';
import { seededRandom } from '../../protocol/random.ts';
import { Air } from '../../sdr/air.ts';
import { channelsInBand } from '../../sdr/receiver.ts';
import { SigmfWriter } from '../../sdr/recordings/sigmf-writer.ts';
import type { IqStream } from '../../sdr/samples.ts';
import { Sea } from '../simulation/sea.ts';
import { planSea } from '../simulation/sea-plan.ts';
import { parseNumber } from '../sources/spec-values.ts';
import { UsageError } from '../usage-error.ts';
import { parseOwnMmsi } from './watch-options.ts';

export interface SimulateFlags {
  out: string;
  band?: keyof typeof BANDS;
  seconds: string;
  mmsi?: string;
  seed: string;
}

const BANDS = {
  wide: { sampleRateHz: 6_144_000, centreHz: 159_250_000, format: 'cs8', ppm: 0 },
  ais: { sampleRateHz: 96_000, centreHz: 162_000_000, format: 'cs8', ppm: 0 },
  dsc: { sampleRateHz: 96_000, centreHz: 156_550_000, format: 'cs8', ppm: 0 },
  amrd: { sampleRateHz: 96_000, centreHz: 160_925_000, format: 'cs8', ppm: 0 },
  homing: { sampleRateHz: 96_000, centreHz: 121_475_000, format: 'cs8', ppm: 0 },
} as const satisfies Record<string, IqStream>;

export function simulate(scenario: string, flags: SimulateFlags): void {
  const seconds = parseNumber('--seconds', flags.seconds, 1, 86_400);
  const random = seededRandom(parseNumber('--seed', flags.seed, 0, 2 ** 31));
  const startUtcMs = Math.floor(Date.now() / MINUTE_MS) * MINUTE_MS;
  const plan = planSea(scenario, startUtcMs, flags.mmsi === undefined ? DRILL_SHIP.mmsi : parseOwnMmsi(flags.mmsi));
  const stream = BANDS[flags.band ?? (plan.devices.homer ? 'homing' : 'wide')];
  const writer = openWriter(flags.out, stream, startUtcMs, scenario);
  const air = new Air(stream, random);
  const sea = new Sea(plan, [air], random);
  const channels = channelsInBand(stream);
  while (sea.elapsedMs < seconds * SECOND_MS) {
    for (const { frame, startS, waveform } of sea.step()) {
      const [channel, message] = [channelOf(frame), decodeFrame(frame)] as const;
      if (!message || !channel || !channels.includes(channel) || startS + waveform.durationS > seconds) continue;
      writer.annotate({ offsetS: startS, durationS: waveform.durationS, channel, label: describeMessage(message) });
    }
    writer.write(air.renderUntil(sea.elapsedMs / SECOND_MS));
    if (process.stderr.isTTY && sea.elapsedMs % SECOND_MS === 0)
      process.stderr.write(`${sea.elapsedMs / SECOND_MS} of ${seconds} s\r`);
  }
  writer.close();
  console.log(`${writer.paths.meta}\n${writer.paths.data}`);
}

function openWriter(path: string, stream: IqStream, startUtcMs: number, scenario: string): SigmfWriter {
  try {
    return new SigmfWriter(path, {
      stream,
      startUtcMs,
      description: `Simulated scenario: ${scenario}`,
      hardware: 'mobwatch simulator',
    });
  } catch (error) {
    throw new UsageError(`${path} cannot be written (${reasonOf(error)}). Choose another place with --out.`);
  }
}
