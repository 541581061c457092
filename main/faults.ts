import { ownFault } from '../app/alerts/station-alerts.ts';
import { reasonOf } from '../app/refusal.ts';
import type { Station } from '../app/station.ts';

/**
 * An error that nothing catches would end the watch, or under Electron hold it behind a dialog. It becomes a warning
 * instead, unless the station itself no longer works: then the process ends, so that the loss is seen. Gives the undo.
 */
export function outliveFaults(station: Station, warn: (problem: string) => void): () => void {
  let last: string | undefined;
  const onFault = (error: unknown) => {
    const reason = reasonOf(error);
    const isNews = reason !== last;
    last = reason;
    if (isNews) warn((error instanceof Error && error.stack) || reason);
    try {
      station.state();
      if (isNews) station.raiseHostAlert(ownFault(reason));
    } catch {
      process.exit(1);
    }
  };
  process.on('uncaughtException', onFault);
  return () => process.off('uncaughtException', onFault);
}
