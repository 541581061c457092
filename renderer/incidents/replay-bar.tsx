import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { formatDuration, timeOfDay } from '../../app/schemas/figures.ts';
import type { Review } from '../../app/schemas/review.ts';
import { Choice } from '../parts/choice.tsx';

const SPEEDS = ['1×', '10×', '60×'] as const;
const FRAME_MS = 100;

export interface Replayed {
  review: Review;
  timeS: number;
  onTime(timeS: number): void;
}

export function ReplayBar({ review: { durationS, openedAt }, timeS, onTime }: Replayed): JSX.Element {
  const [playing, setPlaying] = useState(false);
  const [speed, setSpeed] = useState<(typeof SPEEDS)[number]>('10×');
  const position = useRef(timeS);
  position.current = timeS;
  useEffect(() => {
    let lastMs = performance.now();
    const advance = () => {
      const nowMs = performance.now();
      const nextS = Math.min(durationS, position.current + (Number.parseInt(speed, 10) * (nowMs - lastMs)) / 1000);
      lastMs = nowMs;
      onTime(nextS);
      if (nextS === durationS) setPlaying(false);
    };
    const timer = playing ? setInterval(advance, FRAME_MS) : undefined;
    return () => clearInterval(timer);
  }, [playing, speed, durationS]);
  const toggle = () => {
    if (!playing && timeS >= durationS) onTime(0);
    setPlaying(!playing);
  };
  return (
    <div class="replay-bar">
      <button type="button" class="main" onClick={toggle}>
        {playing ? 'Pause' : 'Replay'}
      </button>
      <Choice label="Speed" options={SPEEDS} value={speed} onChange={setSpeed} />
      <input
        type="range"
        aria-label="Time"
        min={0}
        max={Math.ceil(durationS)}
        value={Math.ceil(timeS)}
        onInput={({ currentTarget }) => onTime(currentTarget.valueAsNumber)}
      />
      <output>
        {formatDuration(timeS)}{' '}
        <span class="quiet">{timeOfDay(new Date(Date.parse(openedAt) + 1000 * timeS).toISOString())}</span>
      </output>
    </div>
  );
}
