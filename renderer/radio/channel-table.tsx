import type { JSX } from 'preact';
import { formatAge } from '../../app/schemas/figures.ts';
import type { ChannelFigures } from '../../app/schemas/radio.ts';
import type { SourceStatus } from '../../app/schemas/sources.ts';
import { CHANNEL_HZ, CHANNEL_NAMES } from '../../protocol/frame.ts';
import { TableHead } from '../parts/table-head.tsx';

const COLUMNS = ['Channel', 'MHz', 'Heard', 'Noise floor', 'Last message', 'Messages a minute', 'Rejected a minute'];

export function ChannelTable({ source, figures }: { source: SourceStatus; figures: ChannelFigures[] }): JSX.Element {
  return (
    <table class="radio-channels">
      <TableHead columns={COLUMNS} />
      <tbody>
        {figures.map(({ channel, noiseFloorDbfs, lastHeardAgoS, messagesPerMinute, rejectionsPerMinute }) => {
          const coverage = source.channels.find((row) => row.channel === channel)?.coverage ?? 0;
          return (
            <tr key={channel}>
              <th scope="row">{CHANNEL_NAMES[channel]}</th>
              <td>{(CHANNEL_HZ[channel] / 1e6).toFixed(3)}</td>
              <td>{coverage === 1 ? 'always' : `${Math.round(100 * coverage)}%`}</td>
              <td>{noiseFloorDbfs === null ? '–' : `${noiseFloorDbfs.toFixed(0)} dBFS`}</td>
              <td>{lastHeardAgoS === null ? 'none yet' : `${formatAge(lastHeardAgoS)} ago`}</td>
              <td>{messagesPerMinute}</td>
              <td>{rejectionsPerMinute}</td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
