/** What a client may ask for. docs/interface.md describes each command. */

import { z } from 'zod';
import { benchCommandSchema } from './bench.ts';
import { crewMemberSchema } from './crew.ts';
import { MOST_TEST_MINUTES, watchOrderSchema } from './devices.ts';
import { mmsiSchema } from './mmsi.ts';
import { RadioCommand } from './radio.ts';
import { settingsSchema } from './settings.ts';

export const OUTCOMES = ['recovered', 'false-activation', 'drill', 'handed-over', 'other'] as const;
export type Outcome = (typeof OUTCOMES)[number];

const MAX_NOTE_LENGTH = 4000;
/** The MOB button marks the moment of its first press, if it is confirmed within this time. */
export const MOST_PRESSED_AGO_S = 120;

const id = z.string().min(1).max(200);
/** Addresses the simulator's side of the station, which shares nothing with the real one. */
const drill = z.boolean().optional();

function command<const Type extends string, Fields extends z.ZodRawShape>(type: Type, fields: Fields) {
  return z.object({ type: z.literal(type), ...fields });
}

/** Commands that the station's rules answer. */
const stationCommandSchema = z.discriminatedUnion('type', [
  command('silence', {}),
  command('acknowledge-alarm', { incident: id }),
  command('acknowledge-alert', { alert: id }),
  command('close-incident', {
    incident: id,
    outcome: z.enum(OUTCOMES),
    note: z.string().max(MAX_NOTE_LENGTH).nullish(),
  }),
  command('arm-transmitter', { drill }),
  command('disarm-transmitter', { drill }),
  command('send-acknowledgement', { incident: id }),
  command('send-test-acknowledgement', { beacon: mmsiSchema, drill }),
  command('withdraw-acknowledgement', { answer: id }),
  command('raise-manual-mob', { drill, pressedAgoS: z.number().min(0).max(MOST_PRESSED_AGO_S).optional() }),
  command('add-note', { incident: id, text: z.string().trim().min(1).max(MAX_NOTE_LENGTH) }),
  command('mark-activation', { incident: id, at: z.iso.datetime() }),
  command('watch-transmitter', { ...watchOrderSchema.shape, drill }),
  command('unwatch-transmitter', { id: mmsiSchema, drill }),
  command('start-silence-test', { id: mmsiSchema, minutes: z.number().min(1).max(MOST_TEST_MINUTES), drill }),
  command('end-silence-test', { id: mmsiSchema, drill }),
  command('test-sound', {}),
  command('save-crew-member', { member: crewMemberSchema }),
  command('remove-crew-member', { beacon: mmsiSchema }),
  command('change-settings', { settings: settingsSchema.partial() }),
]);

/** Commands that need the host: its files, its links or its sources. */
const hostCommandSchema = z.discriminatedUnion('type', [
  command('start-drill', { scenario: id }),
  command('play-recording', {
    path: z.string().min(1).max(4096),
    rate: id.optional(),
    centre: id.optional(),
  }),
  command('start-test-drill', { minutes: z.number().min(1).max(60) }),
  command('end-drill', {}),
  command('check-settings', { settings: settingsSchema.partial() }),
]);

export const commandSchema = z.discriminatedUnion('type', [
  stationCommandSchema,
  hostCommandSchema,
  RadioCommand,
  benchCommandSchema,
]);

export type Command = z.infer<typeof commandSchema>;
export type StationCommand = z.infer<typeof stationCommandSchema>;
