import { dayOf, formatDuration, timeOfDay } from '../../app/schemas/figures.ts';
import type { Review, TimelineItem } from '../../app/schemas/review.ts';
import { dateAndTime, figureLines, recordKind, recordName, recordOutcome } from '../../app/schemas/review-words.ts';
import { describeSignal } from '../../app/schemas/words.ts';
import { type Html, html, htmlDocument } from './html.ts';
import { timePlot, trackPlot } from './incident-plots.ts';

const STYLE = `
  .pair { display: grid; grid-template-columns: 1fr 1fr; gap: 0 2em; align-items: start; }
  .facts { grid-template-columns: 2fr 3fr; }
  .pair th { font-weight: 400; color: #585858; }
  .alarm td, .operator td, .transmission td, .note td { font-weight: 600; }
  .alarm td { color: #c80016; }
  .messages { font-size: 8pt; }
  svg text { font: 11px system-ui, sans-serif; }`;

const facts = (lines: [string, string | null][]) =>
  html`<table>${lines.map(([label, value]) => value && html`<tr><th>${label}</th><td>${value}</td></tr>`)}</table>`;

function timelineTable(items: readonly TimelineItem[], withRaw: boolean): Html {
  const row = ({ at, timeS, what, text, raw, signal }: TimelineItem) => html`<tr class="${what}">
<td class="tight">${what === 'note' ? dateAndTime(at) : timeOfDay(at)}</td><td class="tight">${what === 'note' ? 'Note' : formatDuration(timeS)}</td>
<td>${text}${withRaw && html`<br><code>${[raw, describeSignal(signal)].filter(Boolean).join('  ')}</code>`}</td></tr>
`;
  return html`<table class="${withRaw ? 'messages' : 'events'}"><thead><tr><th>UTC</th><th>Elapsed</th><th>What</th></tr></thead><tbody>${items.map(row)}</tbody></table>`;
}

export function incidentReport(review: Review): string {
  const { id, casualty, openedAt, closedAt, timeline, figures, drill } = review;
  const title = `${recordKind(review)}: ${recordName(review)}`;
  const onAir = timeline.filter(({ raw }) => raw !== null);
  const body = html`<h1>${title}</h1>
<p class="quiet">${drill && html`<strong>This is a drill, from a simulation or a recording.</strong> `}Report from the log of mobwatch, which is not type-approved equipment. All times are UTC.</p>
<div class="pair facts">
<div><h2>Record</h2>${facts([
    ['Id', id],
    ['Casualty', casualty],
    ['Opened', dateAndTime(openedAt)],
    ['Closed', closedAt && dateAndTime(closedAt)],
    ['Outcome', recordOutcome(review)],
  ])}</div>
<div><h2>Figures</h2>${facts(figureLines(figures))}</div>
</div>
<h2>Tracks</h2>
${trackPlot(review) ?? html`<p>No position was known.</p>`}
<div class="pair">
<div>${timePlot('Range, NM', review, ({ rangeNm }) => rangeNm)}</div>
<div>${timePlot('Signal level, dBFS', review, ({ signal }) => signal?.levelDbfs ?? null)}</div>
</div>
<h2>What happened</h2>
${timelineTable(
  timeline.filter(({ repeat }) => !repeat),
  false,
)}
<h2>Every message, with its raw form</h2>
${timelineTable(onAir, true)}`;
  return htmlDocument(`${title}, ${dayOf(openedAt)}`, body, STYLE);
}
