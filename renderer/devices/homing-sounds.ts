/** What the operator may choose to hear of a homing signal. Both play beside the alarm, and never in place of it. */
import { useEffect, useRef } from 'preact/hooks';
import type { HomingAudio } from '../../app/schemas/devices.ts';
import { HOMING_AUDIO_RATE_HZ } from '../../protocol/homing/homer.ts';
import { context } from '../speaker.ts';
import { call } from '../station.ts';

/** An octave for 20 dB, so that the one decibel of a small turn is a step that anyone can hear. */
const pitchHz = (levelDbfs: number): number => 3200 * 2 ** (Math.max(-90, levelDbfs) / 20);
/** Below the alarm at its softest. */
const TONE_LOUDNESS = 0.15;
const GLIDE_S = 0.05;

const POLL_MS = 200;
/** Audio starts this far ahead, so that a late answer leaves no gap, and is dropped once it is much further ahead. */
const AHEAD_S = { least: 0.4, most: 3 };

/** Silent while `levelDbfs` is null. */
export function useStrengthTone(levelDbfs: number | null): void {
  const tone = useRef<OscillatorNode | null>(null);
  useEffect(() => {
    if (levelDbfs === null) return;
    const oscillator = new OscillatorNode(context, { frequency: pitchHz(levelDbfs) });
    const gain = new GainNode(context, { gain: TONE_LOUDNESS });
    oscillator.connect(gain).connect(context.destination);
    oscillator.start();
    tone.current = oscillator;
    return () => {
      oscillator.stop();
      gain.disconnect();
    };
  }, [levelDbfs === null]);
  useEffect(() => {
    if (levelDbfs !== null) tone.current?.frequency.setTargetAtTime(pitchHz(levelDbfs), context.currentTime, GLIDE_S);
  }, [levelDbfs]);
}

/** Plays the signal's own audio while `incident` is not null. */
export function useHomingAudio(incident: string | null): void {
  useEffect(() => {
    if (incident === null) return;
    const output = new GainNode(context);
    output.connect(context.destination);
    let [query, playedUntilS, stopped] = ['', 0, false];
    const poll = async () => {
      // A station that does not answer is shown by the page as a whole.
      const audio: HomingAudio | null = await call(`/homing-audio/${incident}${query}`)
        .then((response) => response.json())
        .catch(() => null);
      if (stopped) return;
      setTimeout(poll, POLL_MS);
      if (audio) query = `?from=${audio.next}`;
      if (!audio?.samples.length || playedUntilS > context.currentTime + AHEAD_S.most) return;
      const buffer = new AudioBuffer({ length: audio.samples.length, sampleRate: HOMING_AUDIO_RATE_HZ });
      buffer.copyToChannel(
        Float32Array.from(audio.samples, (sample) => sample / 128),
        0,
      );
      const source = new AudioBufferSourceNode(context, { buffer });
      source.connect(output);
      if (playedUntilS < context.currentTime) playedUntilS = context.currentTime + AHEAD_S.least;
      source.start(playedUntilS);
      playedUntilS += buffer.duration;
    };
    void poll();
    return () => {
      stopped = true;
      output.disconnect();
    };
  }, [incident]);
}
