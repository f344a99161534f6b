import type { JointTrend, TrendSpan } from '@gait/assess';
import { html, svg } from './dom.js';
import { title } from './text.js';

const ROW = 26;
const GAP = 10;
const AXIS = 24;
const NAMES_WIDTH = 190;
/** Less would merge a trial's decisions; a longer run scrolls. */
const MIN_PX_PER_S = 14;
const TICK_S = 5;
/** A wrong decision is taller, so that colour is not all that tells it apart. */
const HEIGHTS = { cue: 22, cued: 10, 'not-cued': 18, unscored: 4 };
const KEY: [keyof typeof HEIGHTS, string][] = [
  ['cue', 'Cued'],
  ['cued', 'Decided, as cued'],
  ['not-cued', 'Decided, not cued'],
  ['unscored', 'Decided while no clock ran'],
];

export function trendKey(): HTMLElement {
  const items = KEY.map(([kind, text]) =>
    html('span', {}, html('i', { class: `mark-${kind}` }), text),
  );
  return html('p', { class: 'row key muted' }, ...items, 'A long run scrolls sideways.');
}

/** For each joint, a row a movement: the cue as a band, and the decisions over it. */
export function drawTrends(trends: readonly JointTrend[]): HTMLElement {
  const spans = trends.flatMap(({ cued, decided }) => [...cued, ...decided]);
  const endS = spans.reduce((last, span) => Math.max(last, span.endS), 1) * 1.02;
  const share = (timeS: number) => `${(100 * timeS) / endS}%`;
  const height = trends.reduce((sum, { movements }) => sum + movements.length * ROW + GAP, AXIS);
  const names = svg('svg', { width: NAMES_WIDTH, height });
  const plot = svg('svg', { width: '100%', height });
  plot.style.minWidth = `${Math.round(endS * MIN_PX_PER_S)}px`;

  let top = 0;
  for (const { joint, movements, cued, decided } of trends) {
    const middle = (movement: string) => top + (movements.indexOf(movement) + 0.5) * ROW;
    const mark = ({ movement, startS, endS: untilS }: TrendSpan, kind: keyof typeof HEIGHTS) =>
      svg('rect', {
        class: `mark-${kind}`,
        x: share(startS),
        width: share(Math.max(untilS - startS, Math.min(endS / 600, 1.5 / MIN_PX_PER_S))),
        y: middle(movement) - HEIGHTS[kind] / 2,
        height: HEIGHTS[kind],
      });
    names.append(svg('text', { class: 'joint-name', y: top + ROW / 2 + 4 }, title(joint)));
    for (const movement of movements) {
      const text = movement.replace(`${joint}_`, '').replaceAll('_', ' ');
      names.append(
        svg('text', { x: NAMES_WIDTH - 10, y: middle(movement) + 4, 'text-anchor': 'end' }, text),
      );
    }
    plot.append(
      svg('rect', { class: 'lane', y: top, width: '100%', height: movements.length * ROW, rx: 4 }),
    );
    for (const span of cued) plot.append(mark(span, 'cue'));
    for (const span of decided) plot.append(mark(span, span.verdict));
    top += movements.length * ROW + GAP;
  }
  const tickS = endS > 3 * TICK_S ? TICK_S * Math.ceil(endS / 1000) : 1;
  for (let timeS = 0; timeS < endS * 0.97; timeS += tickS) {
    const x = share(timeS);
    plot.append(
      svg('line', { x1: x, x2: x, y1: top - GAP, y2: top + 12 }),
      svg('text', { x, dx: 4, y: top + 10 }, `${timeS} s`),
    );
  }
  const label = 'Cued and decided movement over time; the arrow keys scroll';
  const scroller = html(
    'div',
    { class: 'scroll', tabindex: 0, role: 'img', 'aria-label': label },
    plot,
  );
  return html('div', { class: 'trend' }, names, scroller);
}
