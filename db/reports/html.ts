/** Self-contained HTML reports. Whatever is put into a template is text, unless it is itself from a template. */

export class Html {
  readonly markup: string;

  constructor(markup: string) {
    this.markup = markup;
  }
}

type Part = Html | string | number | null | undefined | false | readonly Part[];

/** Safe in XML too, which cannot hold control characters at all. */
function escapeText(text: string): string {
  const entities: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };
  return text
    .toWellFormed()
    .replace(/[&<>"']|[^\P{Cc}\t\n]|[\ufffe\uffff]/gu, (character) => entities[character] ?? ' ');
}

function markupOf(part: Part): string {
  if (part instanceof Html) return part.markup;
  if (Array.isArray(part)) return part.map(markupOf).join('');
  return part === null || part === undefined || part === false ? '' : escapeText(String(part));
}

export function html(strings: TemplateStringsArray, ...parts: Part[]): Html {
  return new Html(strings.reduce((markup, string, i) => markup + markupOf(parts[i - 1]) + string));
}

const STYLE = `
  @page { size: A4; margin: 16mm; }
  body { max-width: 60rem; margin: 2rem auto; padding: 0 1rem; color: #1f1f1f; background: #fff; font: 10pt/1.4 system-ui, sans-serif; }
  @media print { body { margin: 0; padding: 0; } }
  h1 { margin: 0 0 0.2em; font-size: 18pt; overflow-wrap: anywhere; }
  h2 { margin: 1.3em 0 0.4em; font-size: 12pt; break-after: avoid; }
  table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; }
  th, td { padding: 0.2em 0.8em 0.2em 0; border-bottom: 1px solid #d8d8d8; text-align: left; vertical-align: top; }
  td { overflow-wrap: anywhere; }
  tr, svg { break-inside: avoid; }
  svg { display: block; width: 100%; height: auto; }
  code { color: #585858; font-size: 7.5pt; white-space: pre-wrap; }
  .quiet { color: #585858; }
  .tight { white-space: nowrap; }`;

/** A whole page, which runs no script and fetches nothing. */
export function htmlDocument(title: string, body: Html, moreStyle = ''): string {
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}</title>
<style>${new Html(STYLE + moreStyle)}</style>
</head>
<body>
${body}
</body>
</html>
`.markup;
}
