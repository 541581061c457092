import { z } from 'zod';
import { isGroup, isStation } from '../../protocol/identity.ts';
import { MOST_WATCHED, watchedSchema } from './devices.ts';

export const ownMmsiSchema = z
  .string()
  .refine(isStation, 'An own MMSI is the nine digits of a ship or a coast station, such as 235000001');

const groupSchema = z.string().refine(isGroup, 'A group MMSI is nine digits and begins with one 0, such as 023500001');

const path = z.string().min(1).max(4096).nullable();

/** What the user chooses, and the log keeps between runs. */
export const settingsSchema = z.strictObject({
  mmsi: ownMmsiSchema.nullable(),
  /** The group identities that this ship belongs to. */
  groups: z.array(groupSchema).max(20),
  /** Whether the transmitter may be armed at all. */
  transmit: z.boolean(),
  /** Whether beacons' test calls to this ship are answered without asking, while the transmitter is armed. */
  answerTests: z.boolean(),
  /** Source specs. Without any radio among them, radios are found by themselves. */
  sources: z.array(z.string().min(1).max(500)).max(20),
  /** Links to send NMEA on. */
  outputs: z.array(z.string().min(1).max(500)).max(20),
  /** Whether drills go to the outputs, to Signal K and to the alarm program too. */
  drillOutputs: z.boolean(),
  signalKUrl: z
    .url({ protocol: /^(?:https?|wss?)$/, error: 'An address is such as http://192.168.1.10:3000' })
    .nullable(),
  signalKToken: z
    .string()
    .regex(/^[!-~]{1,2000}$/, 'A token has no spaces')
    .nullable(),
  /** Run on each alarm, and when it clears. */
  alarmProgram: path,
  /** For a bench or a quay, where there is no position receiver. */
  typedPosition: z
    .object(
      { lat: z.number().min(-90).max(90), lon: z.number().min(-180).max(180) },
      'A position is such as 50 45.12 N 1 18.57 W, or 50.752 -1.3095',
    )
    .nullable(),
  /** An MBTiles file of pictures. */
  chartFile: path,
  /** An address with {z}, {x} and {y} in it. Nothing is fetched while it is null. */
  onlineTiles: z
    .string()
    .regex(
      /^https?:\/\/(?=.*\{z\})(?=.*\{x\})(?=.*\{y\})\S{1,500}$/,
      'The address begins with https:// and holds {z}, {x} and {y}',
    )
    .nullable(),
  /** For the MAYDAY script. */
  shipName: z.string().min(1).max(60, 'A name has at most 60 characters').nullable(),
  callSign: z
    .string()
    .regex(/^[A-Za-z0-9]{3,10}$/, 'A call sign is three to ten letters and digits')
    .nullable(),
  /** The transmitters on watch for silence. */
  watched: z.array(watchedSchema).max(MOST_WATCHED),
  firstRunDone: z.boolean(),
  /** Each radio's frequency error, by the radio's key. */
  radioPpm: z.record(z.string().max(200), z.number().min(-1000).max(1000)),
});

export type Settings = z.infer<typeof settingsSchema>;

export const DEFAULT_SETTINGS: Readonly<Settings> = {
  mmsi: null,
  groups: [],
  transmit: false,
  answerTests: false,
  sources: [],
  outputs: [],
  drillOutputs: false,
  signalKUrl: null,
  signalKToken: null,
  alarmProgram: null,
  typedPosition: null,
  chartFile: null,
  onlineTiles: null,
  shipName: null,
  callSign: null,
  watched: [],
  firstRunDone: false,
  radioPpm: {},
};
