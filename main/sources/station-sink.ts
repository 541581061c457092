import type { Station } from '../../app/station.ts';
import type { SourceSink } from './source.ts';

/**
 * Connects a source to one side of the station. The side is fixed here, whatever the source says, so that a drill can
 * never reach a real transmitter. `ids` collects the ids under which the source reports.
 */
export function stationSink(station: Station, drill: boolean, ids = new Set<string>()): SourceSink {
  return {
    heard: (heard) => station.hear({ ...heard, drill }),
    homing: (source, report) => station.hearHoming(source, report, drill),
    navigation: (navigation) => station.navigate(navigation, drill),
    status(status) {
      ids.add(status.id);
      station.reportSource(status);
    },
    channel70: (source, report) => station.hearChannel70(source, report),
    transmitter: (source, transmitter) => station.attachTransmitter(source, transmitter, drill),
    removed: (source) => station.removeSource(source),
  };
}
