import { z } from 'zod';
import { beaconKind } from '../../protocol/identity.ts';
import { DAY_MS } from '../time.ts';

/** Several times the largest crew that wears beacons. */
export const MAX_CREW = 2000;

const day = z.iso.date('A date is written as 2027-03-31').nullable();

export const crewMemberSchema = z.object({
  beacon: z
    .string()
    .refine(
      (id) => /^\d{9}$/.test(id) && beaconKind(id) !== null,
      'A beacon id is nine digits and begins 972, 970 or 974',
    ),
  name: z.string().trim().min(1, 'A name is needed').max(100, 'A name has at most 100 characters'),
  model: z.string().trim().max(100, 'A model has at most 100 characters').nullable().default(null),
  batteryExpiry: day.default(null),
  lastTest: day.default(null),
  lastArmingCheck: day.default(null),
  /** Of its latest self-test on the bench. */
  benchVerdict: z.enum(['pass', 'fail', 'inconclusive']).nullable().default(null),
});

export type CrewMember = z.infer<typeof crewMemberSchema>;

/** Whether a day has yet to come anywhere. `today` is by UTC, and east of Greenwich it may be tomorrow already. */
export function isAhead(day: string | null, today: string): boolean {
  return day !== null && Date.parse(day) - Date.parse(today) > DAY_MS;
}
