import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { formatAge, formatDuration } from '../../app/schemas/figures.ts';
import type { FixState, IncidentState, State } from '../../app/schemas/state.ts';
import { casualtyName, incidentTitle, isOverboard, PRESENCE_NAMES } from '../../app/schemas/words.ts';
import { describeStation } from '../../protocol/describe.ts';
import { formatCoordinate } from '../../protocol/position.ts';
import { HomingMeter } from '../devices/homing-meter.tsx';
import { BeaconSymbol } from '../parts/beacon-symbol.tsx';
import { send } from '../station.ts';
import { AnswerControl } from './answer-control.tsx';
import { BeaconCalls } from './beacon-calls.tsx';
import { CloseDialog } from './close-dialog.tsx';
import { MaydayDialog } from './mayday-dialog.tsx';
import { Drift, Figures } from './recovery-figures.tsx';

const SOURCES: Readonly<Record<FixState['source'], string>> = {
  ais: 'AIS',
  dsc: 'DSC',
  relayed: 'Relayed',
  manual: "The ship's own",
  morse: 'Morse',
};

function stateTags({ drill, status, lost, damaged, crew, absence }: IncidentState): JSX.Element {
  return (
    <>
      {status === 'cancelled' && <span class="tag">Cancelled</span>}
      {absence && (
        <span class={absence.presence === 'heard' ? 'tag' : 'tag warning'}>{PRESENCE_NAMES[absence.presence]}</span>
      )}
      {lost && <span class="tag warning">Lost</span>}
      {damaged && <span class="tag warning">Damaged call</span>}
      {crew === 'stranger' && !drill && <span class="tag">Not our crew</span>}
      {drill && <span class="tag drill">Drill</span>}
    </>
  );
}

function Position({ incident }: { incident: IncidentState }): JSX.Element | null {
  const { lat, lon, fix, pointOfLoss, toPointOfLoss, homing } = incident;
  if (toPointOfLoss && toPointOfLoss.rangeNm !== null) return null;
  if (lat === null || lon === null || !fix) {
    return (
      <div class="position">
        <p class="coordinates">No position yet</p>
        {pointOfLoss && !homing && <p class="quiet">The chart marks where the ship was when the alarm came.</p>}
      </div>
    );
  }
  const decimals = fix.precision === 'fine' ? 3 : 0;
  const cautions = [
    fix.precision === 'minute' && 'only to the nearest mile',
    fix.source === 'morse' && 'to 100 m, and its fix may be 20 minutes older',
    fix.stale && 'STALE: the beacon has lost its fix',
    fix.doubtful && 'may be wrong',
  ];
  return (
    <div class="position">
      <p class="coordinates">
        <span>{formatCoordinate(lat, 'lat', decimals)}</span> <span>{formatCoordinate(lon, 'lon', decimals)}</span>
      </p>
      <p class={cautions.some(Boolean) ? 'problem' : 'quiet'}>
        {[`${SOURCES[fix.source]} position, ${formatAge(fix.ageS)} old`, ...cautions].filter(Boolean).join(' · ')}
      </p>
    </div>
  );
}

export function CasualtyCard({
  incident,
  number,
  state,
}: {
  incident: IncidentState;
  number: number | null;
  state: State;
}): JSX.Element {
  const [dialog, setDialog] = useState<'close' | 'mayday' | null>(null);
  const { id, kind, name, casualty, nature, alarm, status, relayedBy, acknowledgedBy } = incident;
  const oneOfSeveralAlarms =
    alarm !== 'acknowledged' && state.incidents.some((other) => other.id !== id && other.alarm !== 'acknowledged');
  const others = [
    kind === 'distress' && nature,
    relayedBy.length > 0 && `Relayed by ${relayedBy.map(describeStation).join(', ')}`,
    acknowledgedBy.length > 0 && `Acknowledged by ${acknowledgedBy.map(describeStation).join(', ')}`,
  ].filter(Boolean);
  return (
    <article class={`card casualty ${status}`} aria-label={casualtyName(incident)}>
      <header>
        <span class={alarm === 'acknowledged' ? undefined : 'flashing'}>
          <BeaconSymbol size={22} />
        </span>
        <span class="kind">
          {number && `${number} · `}
          {incidentTitle(incident)}
        </span>
        {stateTags(incident)}
      </header>
      <div class="who">
        <div>
          <h2 title={casualtyName(incident)}>{casualtyName(incident)}</h2>
          {name && name !== casualty && <p class="quiet">{casualty}</p>}
        </div>
        <dl>
          <dt>{isOverboard(incident) ? 'In the water' : 'Open for'}</dt>
          <dd>{formatDuration(incident.openForS)}</dd>
        </dl>
      </div>
      {incident.homing && <HomingMeter incident={id} homing={incident.homing} />}
      <Figures incident={incident} />
      <Position incident={incident} />
      <Drift incident={incident} />
      {others.length > 0 && <p class="others">{others.join(' · ')}</p>}
      {status === 'cancelled' && (
        <p>It was cancelled from the beacon. Make sure that everyone is safe, then close the incident.</p>
      )}
      <BeaconCalls incident={incident} />
      <footer>
        {oneOfSeveralAlarms && (
          <button type="button" class="wide" onClick={() => send({ type: 'acknowledge-alarm', incident: id })}>
            Acknowledge this alarm
          </button>
        )}
        {status === 'active' && incident.loop && <AnswerControl subject={incident} state={state} />}
        {status === 'active' && (
          <button type="button" onClick={() => setDialog('mayday')}>
            MAYDAY script
          </button>
        )}
        <button type="button" onClick={() => setDialog('close')}>
          Close incident…
        </button>
      </footer>
      {dialog === 'close' && <CloseDialog incident={incident} onClose={() => setDialog(null)} />}
      {dialog === 'mayday' && <MaydayDialog incident={incident} state={state} onClose={() => setDialog(null)} />}
    </article>
  );
}
