import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { type BenchCatalogue, benchSetupSchema, type Profile } from '../../app/schemas/bench.ts';
import { PROFILES, startWarnings } from '../../app/schemas/bench-words.ts';
import { mmsiSchema } from '../../app/schemas/mmsi.ts';
import { bestCoverage, WATCH_CHANNELS } from '../../app/schemas/sources.ts';
import type { State } from '../../app/schemas/state.ts';
import { CHANNEL_NAMES } from '../../protocol/frame.ts';
import { parsePosition } from '../../protocol/position.ts';
import { Dialog } from '../parts/dialog.tsx';
import { Field } from '../parts/field.tsx';
import { send } from '../station.ts';
import { Select } from './select.tsx';
import { SimulationCard } from './simulation-card.tsx';

interface Props {
  state: State;
  catalogue: BenchCatalogue;
  onSimulated(id: string): void;
}

export function StartForm({ state: { crew, settings, sources }, catalogue, onSimulated }: Props): JSX.Element {
  const [procedure, setProcedure] = useState(catalogue.procedures[0]);
  const [wantedProfile, setProfile] = useState<Profile>('etsi');
  const [calibrated, setCalibrated] = useState(false);
  const [texts, setTexts] = useState({
    beacon: '',
    destination: settings.mmsi ?? '',
    position: '',
    powerDbm: '',
    note: '',
  });
  const [confirming, setConfirming] = useState(false);

  const profile = procedure.profiles.includes(wantedProfile) ? wantedProfile : procedure.profiles[0];
  const beacon = texts.beacon.replace(/\s/g, '');
  const { data: setup, error } = benchSetupSchema.safeParse({
    procedure: procedure.name,
    profile,
    calibrated,
    destination: texts.destination.trim() || null,
    position: texts.position.trim() ? (parsePosition(texts.position) ?? false) : null,
    powerDbm: texts.powerDbm.trim() ? Number(texts.powerDbm) : null,
    note: texts.note,
  });
  const wearer = crew.find((member) => member.beacon === beacon)?.name ?? null;
  const radios = sources.filter(({ kind }) => kind === 'radio');
  const unheard = WATCH_CHANNELS.filter((channel) => bestCoverage(radios, [channel]) < 1);
  const warnings = [
    ...startWarnings(beacon, procedure.activates, wearer),
    ...(unheard.length > 0
      ? [
          `No radio hears ${unheard.map((channel) => CHANNEL_NAMES[channel]).join(' or ')} all of the time, so some checks cannot be judged. A HackRF or two dongles hear everything.`,
        ]
      : []),
  ];
  const simulation = (
    <SimulationCard
      key={`${procedure.name} ${profile}`}
      setup={setup}
      faults={catalogue.faults}
      onSimulated={onSimulated}
    />
  );
  const field = (name: keyof typeof texts, label: string, hint: string) => (
    <Field
      label={label}
      value={texts[name]}
      hint={hint}
      problem={error?.issues.some(({ path }) => path[0] === name) ? hint : null}
      onInput={(value) => setTexts((before) => ({ ...before, [name]: value }))}
    />
  );
  const start = () => {
    setConfirming(false);
    if (setup) void send({ type: 'start-bench-run', beacon, setup, warningsAccepted: true });
  };

  return (
    <div class="start">
      <section class="card">
        <h2>Procedure</h2>
        {catalogue.procedures.map((one) => (
          <label key={one.name} class="switch">
            <input
              type="radio"
              name="procedure"
              checked={one.name === procedure.name}
              onChange={() => setProcedure(one)}
            />
            <span>
              <strong>{one.title}</strong> <small class="quiet">{one.summary}</small>
            </span>
          </label>
        ))}
      </section>
      <div class="stack">
        {radios.length === 0 && simulation}
        <section class="card">
          <h2>A real beacon</h2>
          <div class="columns">
            {field('beacon', 'Beacon id', wearer ?? 'Nine digits, from its label')}
            {crew.length > 0 && (
              <Select
                label="From the crew list"
                value={wearer === null ? '' : beacon}
                options={[['', '–'], ...crew.map((member) => [member.beacon, member.name])]}
                onChange={(chosen) => setTexts({ ...texts, beacon: chosen })}
              />
            )}
          </div>
          <div class="columns">
            <Select
              label="Limits"
              value={profile}
              options={procedure.profiles.map((name) => [name, PROFILES[name]])}
              onChange={(name) => setProfile(name as Profile)}
            />
            {field('destination', 'Programmed to call', "A ship's or a group's nine digits")}
          </div>
          <div class="columns">
            {field('position', 'Known position', 'Optional, as 50.752 -1.3095')}
            {field('powerDbm', 'DSC power, dBm', 'Optional, from 0 to 40')}
          </div>
          {field('note', 'Note for the report', 'Customer, model, serial number: up to 1000 characters')}
          <label class="switch">
            <input type="checkbox" checked={calibrated} onChange={() => setCalibrated(!calibrated)} />
            The receiver's frequency is calibrated to 0.5 ppm
          </label>
          <button
            type="button"
            class="main"
            disabled={!setup || !mmsiSchema.safeParse(beacon).success}
            onClick={() => setConfirming(true)}
          >
            Start the run…
          </button>
        </section>
        {radios.length > 0 && simulation}
      </div>
      {confirming && (
        <Dialog title={`${procedure.title} of ${beacon}`} onClose={() => setConfirming(false)}>
          {warnings.map((warning) => (
            <p key={warning} class="callout">
              {warning}
            </p>
          ))}
          <p>
            For at most {procedure.minutes} minutes this beacon will not alarm here. Every other beacon will. If it is
            still sending when the run ends, it alarms too.
          </p>
          <button type="button" class="main" onClick={start}>
            Mute this beacon and start
          </button>
        </Dialog>
      )}
    </div>
  );
}
