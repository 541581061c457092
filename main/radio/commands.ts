import { join } from 'node:path';
import type { RadioCommand } from '../../app/schemas/radio.ts';
import { RADIO_KINDS } from '../../sdr/devices/kinds.ts';
import type { Supervisor } from './supervisor.ts';

export interface CommandContext {
  dataDir: string;
  storePpm(radioKey: string, ppm: number): void;
  forget(radio: Supervisor): void;
}

function recordingPath(dataDir: string, radioId: string): string {
  const stamp = new Date().toISOString().replace(/[-:]/g, '').replace('.', '_');
  return join(dataDir, 'recordings', `${stamp}_${radioId.replace(/\W+/g, '-')}.sigmf-meta`);
}

function setGain(radio: Supervisor, gainDb: number | null): string | null {
  const { mostGainDb, hasAutomaticGain } = RADIO_KINDS[radio.facts.spec.kind];
  if (gainDb === null ? !hasAutomaticGain : gainDb > mostGainDb)
    return `This radio takes a gain from 0 to ${mostGainDb} dB.`;
  radio.facts.gainDb = gainDb;
  radio.adjust({ type: 'gain', gainDb });
  return null;
}

function setPpm(radio: Supervisor, ppm: number): null {
  radio.facts.ppm = ppm;
  radio.adjust({ type: 'ppm', ppm });
  return null;
}

/** Carries out a command, or gives the reason why not. */
export function executeCommand(radio: Supervisor, command: RadioCommand, context: CommandContext): string | null {
  const { facts } = radio;
  switch (command.type) {
    case 'set-radio-gain':
      return setGain(radio, command.gainDb);
    case 'set-radio-ppm':
      return setPpm(radio, command.ppm);
    case 'store-radio-ppm': {
      const ppm = command.ppm ?? facts.figures?.learntPpm ?? null;
      if (!facts.identity) return 'The radio has not been opened yet, so there is nothing to store the figure for.';
      if (ppm === null) return 'Too few AIS stations have been heard to learn the frequency error.';
      context.storePpm(facts.identity.key, ppm);
      facts.storedPpm = ppm;
      return setPpm(radio, ppm);
    }
    case 'start-radio-recording': {
      if (facts.state !== 'listening') return 'The radio is not listening, so there is nothing to record.';
      if (facts.recording?.active) return 'The radio is already being recorded.';
      const path = recordingPath(context.dataDir, facts.id);
      facts.recording = { path, bytes: 0, durationS: 0, active: true, problem: null };
      radio.adjust({ type: 'record', path });
      return null;
    }
    case 'stop-radio-recording':
      if (!facts.recording?.active) return 'The radio is not being recorded.';
      radio.adjust({ type: 'record', path: null });
      return null;
    case 'forget-radio':
      if (!facts.discovered) return 'This radio is named in the settings or on the command line. Remove it there.';
      if (facts.state !== 'down') return 'Only a radio that is not working can be forgotten.';
      context.forget(radio);
      return null;
  }
}
