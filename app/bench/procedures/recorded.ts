import type { Check } from '../check.ts';
import { HOMER_CHECKS } from '../checks/homer.ts';
import { OTHER_TAG_CHECKS, TAG_CHECKS } from '../checks/tags.ts';

/** For a device that is not a class M beacon. It has no steps, and is judged from a recording. */
export interface RecordedProcedure {
  title: string;
  /** Whose limits apply, whatever the profile. */
  standard: string;
  checks: readonly Check[];
}

const TAG_STANDARD = 'a draft revision of ITU-R M.2135-0';

export const RECORDED_PROCEDURES: ReadonlyMap<string, RecordedProcedure> = new Map([
  ['homing', { title: '121.5 MHz homer', standard: 'RTCM 11901.1', checks: HOMER_CHECKS }],
  ['tag', { title: 'Group B tag', standard: TAG_STANDARD, checks: TAG_CHECKS }],
  ['other-tag', { title: 'Group B tag, not AIS', standard: TAG_STANDARD, checks: OTHER_TAG_CHECKS }],
]);
