import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { timeOfDay } from '../../app/schemas/figures.ts';
import { dateAndTime } from '../../app/schemas/review-words.ts';
import type { MessageState } from '../../app/schemas/state.ts';
import { describeSignal } from '../../app/schemas/words.ts';
import { CHANNEL_NAMES } from '../../protocol/frame.ts';
import { Choice } from '../parts/choice.tsx';

export function MessageRow({
  dated,
  message: { at, channel, role, drill, text, raw, repaired, signal },
}: {
  message: MessageState;
  dated?: boolean;
}): JSX.Element {
  return (
    <details class={`message ${role}`}>
      <summary>
        <time dateTime={at}>{dated ? dateAndTime(at) : timeOfDay(at)}</time>
        <span class="quiet">{channel ? CHANNEL_NAMES[channel] : 'AIS'}</span>
        <span class="text">
          {drill && <span class="tag drill">Drill</span>} {role === 'bench' && <span class="tag">Bench</span>}{' '}
          {role === 'sent' && <span class="tag">Sent</span>} {repaired && <span class="tag">Repaired</span>} {text}
        </span>
      </summary>
      <pre>{[raw, describeSignal(signal)].filter(Boolean).join('\n')}</pre>
    </details>
  );
}

export function MessageList({ messages }: { messages: readonly MessageState[] }): JSX.Element {
  const [filter, setFilter] = useState<'all' | 'important'>('all');
  const shown = messages.filter(({ role }) => filter === 'all' || role !== 'routine');
  return (
    <section class="messages" aria-label="Messages">
      <header>
        <h2>Messages</h2>
        <Choice label="Which messages" options={['all', 'important']} value={filter} onChange={setFilter} />
      </header>
      <div class="rows">
        {shown.map((message) => (
          <MessageRow key={message.serial} message={message} />
        ))}
        {shown.length === 0 && (
          <p class="quiet">
            Nothing heard since the station started. Each DSC call and AIS message will be listed here.
          </p>
        )}
      </div>
    </section>
  );
}
