import type { Chart } from './sensitivity.ts';

const PANEL = { width: 440, height: 360 };
const AREA = { left: 56, right: 424, top: 36, bottom: 240 };
/** Every curve that rises at all has done so by here. */
const LAST_LEVEL_DB = 12;
/** From Okabe and Ito's set, which stays distinct to colour-blind readers. */
const COLOURS = ['#0072b2', '#d55e00', '#009e73'];

const text = (x: number, y: number, words: string, anchor = 'middle'): string =>
  `<text x="${x}" y="${y}" text-anchor="${anchor}">${words}</text>`;

function panel({ title, levelsDb, curves }: Chart): string[] {
  const levels = levelsDb.filter((level) => level <= LAST_LEVEL_DB);
  const x = (level: number): number =>
    Math.round(AREA.left + ((level - levels[0]) / (LAST_LEVEL_DB - levels[0])) * (AREA.right - AREA.left));
  const y = (share: number): number => Math.round(AREA.bottom - share * (AREA.bottom - AREA.top));
  const middle = (AREA.left + AREA.right) / 2;
  const parts = [text(middle, 20, `${title} read whole`), text(middle, AREA.bottom + 34, 'Eb/N0, dB')];
  for (const share of [0, 0.2, 0.4, 0.6, 0.8, 1]) {
    parts.push(`<path d="M${AREA.left} ${y(share)}H${AREA.right}" stroke="#ddd"/>`);
    parts.push(text(AREA.left - 8, y(share) + 4, `${100 * share}%`, 'end'));
  }
  for (let level = levels[0]; level <= LAST_LEVEL_DB; level++) parts.push(text(x(level), AREA.bottom + 17, `${level}`));

  // A peer's curve follows ours for the same case, and is dashed in the same colour.
  let row = -1;
  for (const { name, shares, byPeer } of curves) {
    if (!byPeer) row++;
    const style = `fill="none" stroke="${COLOURS[row]}" stroke-width="2"${byPeer ? ' stroke-dasharray="5 4"' : ''}`;
    const [keyX, keyY] = [byPeer ? AREA.left + 160 : AREA.left, AREA.bottom + 58 + 18 * row];
    parts.push(`<polyline points="${levels.map((level, i) => `${x(level)},${y(shares[i])}`).join(' ')}" ${style}/>`);
    parts.push(`<path d="M${keyX} ${keyY}h24" ${style}/>`, text(keyX + 30, keyY + 4, name, 'start'));
  }
  return parts;
}

/** The charts side by side, as SVG. */
export function plot(charts: readonly Chart[]): string {
  const size = `width="${charts.length * PANEL.width}" height="${PANEL.height}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="sans-serif" font-size="12">`,
    '<title>Share of messages read whole against signal level</title>',
    `<rect ${size} fill="#fff"/>`,
    ...charts.flatMap((chart, i) => [`<g transform="translate(${i * PANEL.width})">`, ...panel(chart), '</g>']),
    '</svg>\n',
  ].join('\n');
}
