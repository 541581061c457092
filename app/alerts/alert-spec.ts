import type { SoundName } from '../schemas/sounds.ts';
import type { AlertState } from '../schemas/state.ts';

export interface AlertSpec extends Pick<AlertState, 'id' | 'kind' | 'priority' | 'title' | 'text'> {
  sound: SoundName | null;
  /** The incident that it is logged with. */
  incident?: string;
  /** An event that its sender reports over and over, such as a ship's status. */
  repeats?: boolean;
}
