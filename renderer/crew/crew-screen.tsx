import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { CrewMember } from '../../app/schemas/crew.ts';
import { dayOf } from '../../app/schemas/figures.ts';
import type { CrewState, State } from '../../app/schemas/state.ts';
import { crewWarnings } from '../../app/schemas/words.ts';
import { TableHead } from '../parts/table-head.tsx';
import { send } from '../station.ts';
import { ImportDialog } from './import-dialog.tsx';
import { JoinButton } from './join-button.tsx';
import { MemberDialog } from './member-dialog.tsx';

function MemberRow({ member, today, onEdit }: { member: CrewState; today: string; onEdit(): void }): JSX.Element {
  const { name, beacon, model, batteryExpiry, lastTest, lastArmingCheck } = member;
  const warnings = crewWarnings(member);
  const checked = () => send({ type: 'save-crew-member', member: { ...member, lastArmingCheck: today } });
  return (
    <tr>
      <td class="words">
        <strong>{name}</strong>
      </td>
      <td>{beacon}</td>
      <td class="words">{model}</td>
      <td>{batteryExpiry ?? '–'}</td>
      <td>{lastTest ?? '–'}</td>
      <td>{lastArmingCheck ?? '–'}</td>
      <td class="words">
        {warnings.length === 0
          ? '✓ In date'
          : warnings.map((warning) => (
              <>
                <span key={warning} class="tag warning">
                  {warning}
                </span>{' '}
              </>
            ))}
      </td>
      <td class="actions">
        <button
          type="button"
          disabled={lastArmingCheck === today}
          onClick={checked}
          title="You have seen that it would switch itself on in the water"
        >
          {lastArmingCheck === today ? 'Checked today' : 'Record arming check'}
        </button>{' '}
        <button type="button" aria-label={`Edit ${name}`} onClick={onEdit}>
          Edit
        </button>
      </td>
    </tr>
  );
}

export function CrewScreen({ state: { crew, tests, time } }: { state: State }): JSX.Element {
  const [dialog, setDialog] = useState<'import' | 'new' | CrewMember | null>(null);
  const close = () => setDialog(null);
  const strangers = tests.filter((test) => !test.drill && test.crew !== 'ours');
  const flagged = crew.filter((member) => crewWarnings(member).length > 0).length;
  return (
    <div class="sheet">
      <div class="toolbar">
        <h2>
          Crew{' '}
          {flagged > 0 && (
            <span class="tag warning">
              {flagged} of {crew.length} to see to
            </span>
          )}
        </h2>
        {strangers.map(({ beacon }) => (
          <JoinButton key={beacon} beacon={beacon} />
        ))}
        <button type="button" onClick={() => setDialog('import')}>
          Import a list…
        </button>
        <button type="button" onClick={() => setDialog('new')}>
          Add a beacon…
        </button>
      </div>
      {crew.length === 0 ? (
        <div class="empty">
          <h2>Nobody is on the crew list</h2>
          <p>
            With a list, an alarm says who is in the water. Import a spreadsheet, add a beacon, or run a beacon's
            self-test.
          </p>
        </div>
      ) : (
        <table>
          <TableHead
            columns={['Wearer', 'Beacon', 'Model', 'Battery expiry', 'Last test', 'Arming check', 'State', '']}
          />
          <tbody>
            {crew.map((member) => (
              <MemberRow key={member.beacon} member={member} today={dayOf(time)} onEdit={() => setDialog(member)} />
            ))}
          </tbody>
        </table>
      )}
      {dialog === 'import' && <ImportDialog onClose={close} />}
      {dialog !== null && dialog !== 'import' && (
        <MemberDialog member={dialog === 'new' ? null : dialog} crew={crew} today={dayOf(time)} onClose={close} />
      )}
    </div>
  );
}
