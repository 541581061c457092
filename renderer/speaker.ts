/** Plays whatever sound the station asks for. Nothing here can turn it off. */
import { signal } from '@preact/signals';
import { loudness, renderSound, type SoundName } from '../app/schemas/sounds.ts';
import type { State } from '../app/schemas/state.ts';

/** A context that is allowed to sound has started well within this time. */
const START_MS = 700;
/** Loudness is planned this far ahead, so that it goes on growing if the station is lost. */
const RAMP_AHEAD_S = 10;

export const context = new AudioContext();
let playing: { name: SoundName; ageS: number; source: AudioBufferSourceNode; gain: GainNode } | null = null;

/** True while the browser wants a click before it will make any sound. */
export const soundBlocked = signal(true);
/** False for the first moment, in which it is not yet known. */
export const soundKnown = signal(false);

const noteState = () => {
  soundBlocked.value = context.state !== 'running';
};
context.addEventListener('statechange', noteState);
noteState();
setTimeout(() => {
  soundKnown.value = true;
}, START_MS);

export function unblockSound(): void {
  if (context.state !== 'running') void context.resume();
}

for (const gesture of ['click', 'keydown']) window.addEventListener(gesture, unblockSound, { capture: true });

export function play(sound: State['sound']): void {
  // A sound that is younger than the last of its name is a new one, and starts from its beginning.
  if (playing && (playing.name !== sound?.name || sound.ageS < playing.ageS)) {
    playing.source.stop();
    playing.gain.disconnect();
    playing = null;
  }
  if (!sound) return;
  playing ??= start(sound.name);
  playing.ageS = sound.ageS;
  const { gain } = playing.gain;
  gain.cancelScheduledValues(0);
  gain.setValueAtTime(loudness(sound.name, sound.ageS), context.currentTime);
  gain.linearRampToValueAtTime(loudness(sound.name, sound.ageS + RAMP_AHEAD_S), context.currentTime + RAMP_AHEAD_S);
}

function start(name: SoundName): NonNullable<typeof playing> {
  const samples = renderSound(name, context.sampleRate);
  const buffer = new AudioBuffer({ length: samples.length, sampleRate: context.sampleRate });
  buffer.copyToChannel(samples, 0);
  const source = new AudioBufferSourceNode(context, { buffer, loop: true });
  const gain = new GainNode(context, { gain: 0 });
  source.connect(gain).connect(context.destination);
  source.start();
  return { name, ageS: 0, source, gain };
}

// A browser lists its voices only some time after it is first asked.
window.speechSynthesis?.getVoices();

/** Says it twice, over the alarm, with a voice of the system's own: any other would send the words to the internet. */
export function speak(words: string): void {
  const voices = window.speechSynthesis?.getVoices().filter(({ localService }) => localService) ?? [];
  const voice = voices.find(({ lang }) => lang.startsWith('en')) ?? voices.at(0);
  if (!voice) return;
  // Some voices would read angle brackets as markup.
  const text = words.replace(/[<>&]/g, ' ');
  speechSynthesis.cancel();
  speechSynthesis.speak(Object.assign(new SpeechSynthesisUtterance(`${text}. ${text}`), { voice }));
}
