import './devices.css';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { type HomingState, RECENT_LEVELS_S } from '../../app/schemas/devices.ts';
import { capitalised } from '../../protocol/describe.ts';
import { describeSweep } from '../../protocol/homing/describe.ts';
import { useHomingAudio, useStrengthTone } from './homing-sounds.ts';

const TRENDS = { rising: '▲ Stronger', falling: '▼ Weaker', steady: '■ Steady' } as const;
const METER_FLOOR_DBFS = -80;
/** The peaks are twice the carrier, so above this they are near clipping, and the meter would stop rising. */
const OVERLOAD_DBFS = -10;
/** The trace is scaled to what it holds, but noise must not fill it. */
const LEAST_TRACE_DB = 10;

function Trace({ recent }: Pick<HomingState, 'recent'>): JSX.Element {
  const levels = recent.map(([, level]) => level);
  const [low, high] = [Math.min(...levels), Math.max(...levels)];
  const y = (level: number) => 0.5 - (0.9 * (level - (low + high) / 2)) / Math.max(LEAST_TRACE_DB, high - low);
  return (
    <svg
      class="strength-trace"
      viewBox="0 0 1 1"
      preserveAspectRatio="none"
      role="img"
      aria-label={`Strength in the last ${RECENT_LEVELS_S} seconds`}
    >
      <polyline points={recent.map(([ageS, level]) => `${1 - ageS / RECENT_LEVELS_S},${y(level)}`).join(' ')} />
    </svg>
  );
}

/** The strength of a homing signal, for finding it with a hand-held antenna. */
export function HomingMeter({ incident, homing }: { incident: string; homing: HomingState }): JSX.Element {
  const { levelDbfs, trend, recent, sweep } = homing;
  const [sound, setSound] = useState<'tone' | 'audio' | null>(null);
  useStrengthTone(sound === 'tone' ? levelDbfs : null);
  useHomingAudio(sound === 'audio' ? incident : null);
  const toggle = (which: typeof sound, label: string) => (
    <button type="button" aria-pressed={sound === which} onClick={() => setSound(sound === which ? null : which)}>
      {label}
    </button>
  );
  return (
    <section class="homing" aria-label="Signal strength">
      <div class="figures">
        <dl>
          <dt>Strength</dt>
          <dd>
            {levelDbfs === null ? '–' : levelDbfs.toFixed(0).replace('-', '−')}
            <small>dBFS</small>
          </dd>
        </dl>
        <div>
          <p class="trend">{levelDbfs === null ? 'Not heard now' : trend && TRENDS[trend]}</p>
          <Trace recent={recent} />
        </div>
        <meter min={METER_FLOOR_DBFS} max={0} value={levelDbfs ?? METER_FLOOR_DBFS} aria-label="Strength" />
      </div>
      {levelDbfs !== null && levelDbfs > OVERLOAD_DBFS && (
        <p class="problem">The radio is near overload. Lower its gain on the Radio screen.</p>
      )}
      <div class="columns">
        {toggle('tone', 'Strength tone')}
        {toggle('audio', 'Listen')}
      </div>
      <p class="quiet">
        {sweep && `${capitalised(describeSweep(sweep))}. `}Strength gives no bearing: swing a directional antenna, or
        steer so that it rises.
      </p>
    </section>
  );
}
