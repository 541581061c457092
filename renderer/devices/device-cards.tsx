import './devices.css';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { TagState } from '../../app/schemas/devices.ts';
import { formatAge } from '../../app/schemas/figures.ts';
import type { State } from '../../app/schemas/state.ts';
import { describeDevice } from '../../protocol/amrd/tag-message.ts';
import { capitalised } from '../../protocol/describe.ts';
import { ChooseDialog, tagCandidate } from './choose-dialog.tsx';
import { type Candidate, WatchDialog } from './watch-dialog.tsx';
import { WatchedRow } from './watched-row.tsx';

/** Ours are always listed. Of a fishing fleet's, the rest are on the chart. */
const MOST_OTHERS_LISTED = 5;

function TagRow({ tag, onWatch }: { tag: TagState; onWatch: (() => void) | null }): JSX.Element {
  const { id, name, drill, ours, deviceType, battery, pages, lastHeardS } = tag;
  const facts = [describeDevice(deviceType), name && id, battery === 'good' && 'battery good', ...pages];
  return (
    <li class="device" aria-label={name ?? id}>
      <div>
        <strong>{name ?? id}</strong> {drill && <span class="tag drill">Drill</span>}{' '}
        {ours && <span class="tag">Ours</span>}{' '}
        {battery && battery !== 'good' && <span class="tag warning">Battery {battery}</span>}
        <p class="quiet">{capitalised([...facts, `${formatAge(lastHeardS)} ago`].filter(Boolean).join(' · '))}</p>
      </div>
      {onWatch && (
        <button type="button" onClick={onWatch}>
          Watch…
        </button>
      )}
    </li>
  );
}

/** Below the casualties: what is on watch for silence, and the tags that are heard. */
export function DeviceCards({ state }: { state: State }): JSX.Element {
  const { watched, tags, traffic } = state;
  const [dialog, setDialog] = useState<Candidate | 'choose' | null>(null);
  const isWatched = ({ id, drill }: Candidate | TagState) =>
    watched.some((one) => one.id === id && one.drill === drill);
  const others = tags.filter(({ ours }) => !ours);
  const offered = state.incidents.length === 0 && (state.listening || tags.length + traffic.length > 0);
  return (
    <>
      {(watched.length > 0 || offered) && (
        <section class="card devices" aria-label="Watch for silence">
          <header>
            <span class="kind">Watch for silence</span>
            <button type="button" onClick={() => setDialog('choose')}>
              Add…
            </button>
          </header>
          <ul>
            {watched.map((one) => (
              <WatchedRow key={`${one.drill}${one.id}`} watched={one} onChange={() => setDialog(one)} />
            ))}
          </ul>
        </section>
      )}
      {tags.length > 0 && (
        <section class="card devices" aria-label="Tags">
          <header>
            <span class="kind">Tags</span>
          </header>
          <ul>
            {[...tags.filter(({ ours }) => ours), ...others.slice(0, MOST_OTHERS_LISTED)].map((tag) => (
              <TagRow
                key={`${tag.drill}${tag.id}`}
                tag={tag}
                onWatch={isWatched(tag) ? null : () => setDialog(tagCandidate(tag))}
              />
            ))}
          </ul>
          {others.length > MOST_OTHERS_LISTED && <p class="quiet">And {others.length - MOST_OTHERS_LISTED} more.</p>}
        </section>
      )}
      {dialog === 'choose' && <ChooseDialog state={state} onChoose={setDialog} onClose={() => setDialog(null)} />}
      {dialog && dialog !== 'choose' && (
        <WatchDialog candidate={dialog} isWatched={isWatched(dialog)} onClose={() => setDialog(null)} />
      )}
    </>
  );
}
