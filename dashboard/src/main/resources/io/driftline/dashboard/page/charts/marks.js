// Alerts and onsets, drawn over a chart.
import { h } from '../lib/dom.js';
import { colour } from '../lib/theme.js';
import { glyph, kindName } from '../parts/badges.js';
import { paint } from './plot.js';
import { drawShape } from './shapes.js';

const SHAPE_OF = { change: 'triangle', outlier: 'diamond', resolved: 'circle', 'accuracy-drop': 'wedge', 'new-class': 'plus' };

/** With `withScores`, a dot shows the score at which each alert was raised. */
export function drawAlerts(plot, alerts, line, withScores) {
  const { top, height } = plot.bbox;
  const pixel = (record) => Math.round(plot.valToPos(line.x(record), 'x', true));
  paint(plot, 14, (context, ratio) => {
    for (const alert of alerts) {
      const x = pixel(alert);
      context.fillStyle = colour(alert.type);
      if (alert.onset_seq != null) {
        const onset = pixel({ seq: alert.onset_seq, time: alert.onset_time ?? alert.time });
        context.globalAlpha = 0.16;
        context.fillRect(onset, top, x - onset, height);
        context.globalAlpha = 0.8;
        for (let y = top; y < top + height; y += 5 * ratio) context.fillRect(onset, y, ratio, 2 * ratio);
      }
      context.globalAlpha = alert.type === 'outlier' ? 0.3 : 0.8;
      context.fillRect(x, top, ratio, height);
      context.globalAlpha = 1;
      drawShape(context, SHAPE_OF[alert.type], x + ratio / 2, top - 7 * ratio, 5.5 * ratio);
      if (withScores && alert.score != null) {
        context.fillStyle = colour('accent');
        drawShape(context, 'circle', x + ratio / 2, Math.max(top, plot.valToPos(alert.score, 'y', true)), 3.5 * ratio);
      }
    }
  });
}

export const alertLegend = (alerts) => [
  [...new Set(alerts.map(({ type }) => type))].map((type) => h('li', {}, glyph(type), `${kindName(type)} alert`)),
  alerts.some((alert) => alert.onset_seq != null) && h('li', {}, h('span', { class: 'swatch onset' }), 'Onset to alert'),
];
