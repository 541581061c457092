import { isoTime, SECOND_MS } from '../../app/time.ts';
import { type Database, LogError } from '../../db/database.ts';
import { readEvidence } from '../../db/records.ts';
import { CHANNEL_HZ, type Channel } from '../../protocol/frame.ts';
import type { SigmfPaths } from '../../sdr/recordings/sigmf.ts';
import { SigmfWriter } from '../../sdr/recordings/sigmf-writer.ts';
import { BYTES_PER_SAMPLE } from '../../sdr/samples.ts';

/** Writes a record's bursts as one SigMF recording, each a capture at its own frequency and time. */
export function writeEvidence(database: Database, id: string, path: string): SigmfPaths {
  let open: { writer: SigmfWriter; originMs: number } | undefined;
  let nextSample = 0;
  for (const { utc_ms, steady_ms, sample_rate_hz: sampleRateHz, centre_hz: centreHz, lead_s, bytes } of readEvidence(
    database,
    id,
  )) {
    const stream = { sampleRateHz, centreHz, format: 'cs16', ppm: 0 } as const;
    const options = {
      stream,
      startUtcMs: utc_ms - lead_s * SECOND_MS,
      description: `Bursts of incident ${id}`,
      hardware: 'mobwatch channeliser',
    };
    open ??= { writer: new SigmfWriter(path, options), originMs: steady_ms - lead_s * SECOND_MS };
    // Captures cannot overlap, so a burst that came during another follows it. Its label keeps its true time.
    const firstSample = Math.max(
      nextSample,
      Math.round(((steady_ms - open.originMs) / SECOND_MS - lead_s) * sampleRateHz),
    );
    const samples = bytes.length / BYTES_PER_SAMPLE.cs16;
    open.writer.writeBlock({ centreHz, firstSample, bytes });
    nextSample = firstSample + samples;
    const channel = (Object.keys(CHANNEL_HZ) as Channel[]).find((name) => CHANNEL_HZ[name] === centreHz);
    if (channel)
      open.writer.annotate({
        offsetS: firstSample / sampleRateHz + lead_s,
        durationS: samples / sampleRateHz - lead_s,
        channel,
        label: isoTime(utc_ms),
      });
  }
  if (!open)
    throw new LogError(
      `no IQ is kept for ${id}. There is none for messages that came as NMEA or audio, nor in an imported incident.`,
    );
  open.writer.close();
  return open.writer.paths;
}
