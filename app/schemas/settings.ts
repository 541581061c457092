import { z } from 'zod';
import { isGroup, isStation } from '../../protocol/identity.ts';

export const ownMmsiSchema = z
  .string()
  .refine(isStation, 'An own MMSI is the nine digits of a ship or a coast station, such as 235000001');

const groupSchema = z.string().refine(isGroup, 'A group MMSI is nine digits and begins with one 0, such as 023500001');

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
  radioPpm: {},
};
