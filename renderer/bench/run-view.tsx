import { h, type JSX } from 'preact';
import type { BenchReport, CheckResult } from '../../app/schemas/bench.ts';
import { type Drawing, drawPlot, drawTimeline, TIMELINE_KEY } from '../../app/schemas/bench-drawing.ts';
import { reportFacts, tally, VERDICT_WORDS } from '../../app/schemas/bench-words.ts';
import type { TransmitterState } from '../../app/schemas/state.ts';
import { TableHead } from '../parts/table-head.tsx';
import { download } from '../station.ts';
import { Checklist } from './checklist.tsx';

function Picture({ drawing: { width, height, shapes }, title }: { drawing: Drawing; title: string }): JSX.Element {
  return (
    <svg viewBox={`0 0 ${width} ${height}`} role="img" aria-label={title}>
      {shapes.map(({ tag, attributes, text }) =>
        h(tag, attributes, tag === 'text' ? text : text && <title>{text}</title>),
      )}
    </svg>
  );
}

function CheckRow({ check: { title, clause, measured, note, limit, verdict } }: { check: CheckResult }): JSX.Element {
  return (
    <tr>
      <td>
        {title} <small>{clause}</small>
      </td>
      <td>
        {measured} <small>{note}</small>
      </td>
      <td>{limit}</td>
      <td class={`outcome ${verdict}`}>{VERDICT_WORDS[verdict]}</td>
    </tr>
  );
}

export function RunView({ report, transmitter }: { report: BenchReport; transmitter: TransmitterState }): JSX.Element {
  const { id, title, beacon, verdict, status, checks, steps, warnings, notice } = report;
  const running = status === 'running';
  // Nothing may appear above the checklist during a run, and move a button from under the operator's finger.
  const failures = running ? [] : checks.filter((check) => check.verdict === 'fail');
  return (
    <div class="sheet run">
      <div class="toolbar">
        <h2>
          {title}: {beacon ?? 'no beacon'}{' '}
          {!running && <span class={`outcome ${verdict}`}>{VERDICT_WORDS[verdict]}</span>}
        </h2>
        <span class="quiet">{tally(report)}</span>
        <button type="button" onClick={() => download(`/bench/runs/${id}/html`, `bench-${id}.html`)}>
          Save the report
        </button>
        <button type="button" onClick={() => download(`/bench/runs/${id}`, `bench-${id}.json`)}>
          Save JSON
        </button>
      </div>
      {[...failures.map((check) => `Failed ${check.clause}. ${check.title}: ${check.measured}.`), ...warnings].map(
        (line) => (
          <p key={line} class="callout">
            {line}
          </p>
        ),
      )}
      <div class="overview">
        {steps.length > 0 && (
          <section class="card">
            <h3>Checklist</h3>
            <Checklist steps={steps} transmitter={running ? transmitter : null} />
          </section>
        )}
        <section class="card">
          <dl>
            {reportFacts(report).map(([name, value]) => [<dt key={name}>{name}</dt>, <dd key={value}>{value}</dd>])}
          </dl>
          <small>{notice}</small>
        </section>
      </div>
      <section class="card">
        <h3>Timeline</h3>
        <Picture drawing={drawTimeline(report)} title="Timeline" />
        <small>{TIMELINE_KEY}</small>
      </section>
      <table>
        <TableHead columns={['Check', 'Measured', 'Limit', 'Verdict']} />
        <tbody>
          {checks.map((check) => (
            <CheckRow key={check.id} check={check} />
          ))}
        </tbody>
      </table>
      <div class="plots">
        {checks.map(
          (check) =>
            check.plot && (
              <section key={check.id} class="card">
                <h3>
                  {check.title} <span class={`outcome ${check.verdict}`}>{VERDICT_WORDS[check.verdict]}</span>
                </h3>
                <Picture drawing={drawPlot(check.plot)} title={check.title} />
              </section>
            ),
        )}
      </div>
    </div>
  );
}
