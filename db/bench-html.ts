/** A bench run as one page, to print or to hand on. */

import type { BenchReport, CheckResult } from '../app/schemas/bench.ts';
import { type Drawing, drawPlot, drawTimeline, type Shape, TIMELINE_KEY } from '../app/schemas/bench-drawing.ts';
import { reportFacts, tally, VERDICT_WORDS } from '../app/schemas/bench-words.ts';
import { Html, html, htmlDocument } from './reports/html.ts';

const STYLE = `
  .verdict { margin: 0.6em 0; padding: 0.5em 0.8em; border: 2px solid; font-size: 12pt; }
  .pass { color: #00682f; } .fail { color: #b80014; } .inconclusive { color: #8a4400; } .not-tested { color: #585858; }
  .facts th { width: 11em; font-weight: normal; color: #585858; }
  .checks { table-layout: fixed; font-size: 9pt; }
  .checks th:nth-child(1) { width: 29%; } .checks th:nth-child(3) { width: 24%; } .checks th:nth-child(4) { width: 13%; }
  .checks small { display: block; color: #585858; font-size: 8pt; }
  .plots { display: grid; grid-template-columns: 1fr 1fr; gap: 1em; }
  figure { margin: 0; break-inside: avoid; } figcaption { font-size: 9pt; }
  svg text { fill: #444; font-size: 12px; } svg path { fill: none; }
  .rule { stroke: #e2e2e2; } .curve { stroke: #1254a8; stroke-width: 1.3; }
  .mask { stroke: #b80014; stroke-width: 1.6; stroke-dasharray: 6 3; }
  .deaf { fill: #e4e4e4; } .expected { fill: none; stroke: #888; } .heard { fill: #1254a8; } .sent { fill: #c86400; }`;

function shape({ tag, attributes, text }: Shape): Html {
  const name = new Html(tag);
  const inside = tag === 'text' || text === undefined ? text : html`<title>${text}</title>`;
  return html`<${name}${Object.entries(attributes).map(([key, value]) => html` ${key}="${value}"`)}>${inside}</${name}>`;
}

function svg({ width, height, shapes }: Drawing, title: string): Html {
  return html`<svg viewBox="0 0 ${width} ${height}" role="img" aria-label="${title}">${shapes.map(shape)}</svg>`;
}

function row({ clause, title, measured, note, limit, verdict }: CheckResult): Html {
  return html`<tr><td>${title}<small>${clause}</small></td><td>${measured}<small>${note}</small></td><td>${limit}</td>
<td class="tight ${verdict}"><strong>${VERDICT_WORDS[verdict]}</strong></td></tr>
`;
}

export function benchHtml(report: BenchReport): string {
  const { beacon, title, verdict, checks, notice, warnings } = report;
  const heading = `Bench report: ${title}, beacon ${beacon ?? 'not heard'}`;
  const plots = checks.flatMap(({ plot, title, clause, verdict }) =>
    plot
      ? html`<figure><figcaption><strong>${title}</strong>, ${clause} <span class="tight ${verdict}">${VERDICT_WORDS[verdict]}</span></figcaption>${svg(drawPlot(plot), title)}</figure>`
      : [],
  );
  const body = html`<h1>${heading}</h1>
<p class="quiet">${notice}</p>
<p class="verdict ${verdict}"><strong>${VERDICT_WORDS[verdict]}</strong> · ${tally(report)}</p>
${warnings.map((warning) => html`<p><strong>${warning}</strong></p>`)}
<table class="facts">${reportFacts(report).map(([name, value]) => html`<tr><th>${name}</th><td>${value}</td></tr>`)}</table>
<h2>Checks</h2>
<table class="checks"><thead><tr><th>Check and clause</th><th>Measured</th><th>Limit</th><th>Verdict</th></tr></thead>
<tbody>${checks.map(row)}</tbody></table>
<p class="quiet">A figure passes only if all of its uncertainty is inside the limit, and fails only if all of it is outside.
An uncertainty is three standard deviations of the noise, and an allowance for the method. Of several transmissions, the worst is given.</p>
<h2>Timeline</h2>
<figure>${svg(drawTimeline(report), 'Timeline')}<figcaption class="quiet">${TIMELINE_KEY}</figcaption></figure>
${plots.length > 0 && html`<h2>Measurements, with the limits dashed</h2><div class="plots">${plots}</div>`}`;
  return htmlDocument(heading, body, STYLE);
}
