import type { Random } from '../../protocol/random.ts';
import { isoTime } from '../time.ts';

/** Such as 20260601-101500-k3f9. It needs no database, so an incident can open while the disk is failing. */
export function newIncidentId(utcMs: number, random: Random): string {
  const [day, time] = isoTime(utcMs).replace(/[-:]/g, '').split(/[T.]/);
  const suffix = Math.floor(random() * 36 ** 4).toString(36);
  return `${day}-${time}-${suffix.padStart(4, '0')}`;
}
