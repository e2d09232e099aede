import { svg } from '../lib/dom.js';

const WIDTH = 112;
const HEIGHT = 30;
/** The top of the picture, in thresholds. The threshold is then at one height in every row. */
const TOP = 1.5;

/** A key's change score over its history, against the threshold. */
export function sparkline(scores, threshold) {
  const top = threshold > 0 ? TOP * threshold : Math.max(...scores) || 1;
  const y = (score) => (HEIGHT - 1 - (HEIGHT - 2) * Math.max(0, Math.min(1, score / top))).toFixed(1);
  const known = scores.filter((score) => score != null);
  const points = known.map((score, i) => `${((i * WIDTH) / Math.max(1, known.length - 1)).toFixed(1)},${y(score)}`);
  return svg(
    'svg',
    { class: 'sparkline', viewBox: `0 0 ${WIDTH} ${HEIGHT}`, width: WIDTH, height: HEIGHT, 'aria-hidden': 'true' },
    threshold > 0 && svg('line', { x2: WIDTH, y1: y(threshold), y2: y(threshold) }),
    svg('polyline', { points: points.join(' ') }),
  );
}
