// A value over time against its reference line, with the alerts that belong to it.
import { h, patch } from '../lib/dom.js';
import { counted, number, percent } from '../lib/format.js';
import { colour } from '../lib/theme.js';
import { card } from '../parts/blocks.js';
import { alertLegend, drawAlerts } from './marks.js';
import { axis, plotHolder, uPlot } from './plot.js';

const HEIGHT = 210;
/** A score's axis ends at this many thresholds, so that one huge value cannot flatten the rest. */
const HEADROOM = 4;

const finite = (values) => values.filter((value) => value != null);

function scoreRange([, scores, thresholds]) {
  const limit = Math.max(0, ...finite(thresholds));
  const peak = Math.max(limit, ...finite(scores));
  return [Math.min(0, ...finite(scores)), 1.08 * (limit > 0 ? Math.min(peak, HEADROOM * limit) : peak || 1)];
}

/** Scores with the threshold last reported before each. An alert adds its own score and threshold. */
function scorePoints(line, score, threshold) {
  const raised = line.alerts.filter((alert) => alert.type === score && alert.score != null);
  const limits = line.allReports.filter((report) => report[threshold] != null);
  const scored = line.events.length ? line.events : line.reports.filter((report) => score in report);
  const bySeq = new Map(scored.map((row) => [row.seq, { ...row, value: row[score] }]));
  for (const point of bySeq.values()) {
    const limit = limits.findLast(({ seq }) => seq <= point.seq) ?? limits[0];
    point.reference = limit?.[threshold];
  }
  for (const alert of raised) {
    const value = Math.max(alert.score, bySeq.get(alert.seq)?.value ?? -Infinity);
    bySeq.set(alert.seq, { ...alert, value, reference: alert.threshold });
  }
  return [...bySeq.values()];
}

const SCORE = { names: ['Score', 'Threshold'], format: number, range: scoreRange, isScore: true };

export const CHANGE = {
  ...SCORE,
  title: 'Change score',
  explanation: 'How much recent events differ from earlier ones. After a change it pauses to learn the new normal.',
  absent: 'No score yet: the key is warming up.',
  types: ['change', 'resolved'],
  points: (line) => scorePoints(line, 'change', 'change_threshold'),
};

export const OUTLIER = {
  ...SCORE,
  title: 'Outlier score',
  explanation: 'How unusual each single event is.',
  absent: 'No score: the key is warming up, or the job writes no projections.',
  types: ['outlier'],
  points: (line) => scorePoints(line, 'outlier', 'outlier_threshold'),
};

export const ACCURACY = {
  title: 'Accuracy',
  explanation: 'A rolling average, in which a short drop looks small. The baseline repeats the last label.',
  names: ['Model', 'Baseline'],
  format: (share) => percent(share),
  range: () => [0, 1],
  types: ['accuracy-drop', 'new-class'],
  points: (line) => line.reports.map((report) => ({ ...report, value: report.accuracy, reference: report.baseline_accuracy })),
};

const TIME_STEPS = [
  ...[1, 10, 100, 500],
  ...[1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800].map((seconds) => seconds * 1000),
  ...[1, 2, 3, 6, 12].map((hours) => hours * 3600e3),
  ...[1, 2, 7, 14, 30, 91, 182, 365, 730, 1826, 3652, 36524, 365242].map((days) => days * 86400e3),
];
const EVENT_STEPS = Array.from({ length: 39 }, (_, i) => [1, 2, 5][i % 3] * 10 ** Math.floor(i / 3));

/** A chart of one of the kinds above. One without an `absent` sentence hides while it has no values. */
export function historyChart(kind) {
  const holder = plotHolder(HEIGHT);
  const legend = h('ul', { class: 'legend' });
  const absent = h('p', { class: 'absent' }, kind.absent);
  const root = card(kind.title, kind.explanation, holder.root, legend, absent);
  let line;
  let alerts;
  let zoom;

  function showLegend({ data, cursor: { idx } }) {
    const at = (series) => idx != null && h('strong', {}, kind.format(data[series][idx]));
    patch(
      legend,
      h('li', {}, h('span', { class: 'swatch line' }), kind.names[0], at(1)),
      h('li', {}, h('span', { class: 'swatch dashed' }), kind.names[1], at(2)),
      idx == null ? alertLegend(alerts) : h('li', {}, line.label(data[0][idx])),
    );
  }

  function zoomTo(plot, range) {
    zoom = range;
    plot.setSelect({ left: 0, width: 0 }, false);
    plot.setData(plot.data);
  }

  function zoomToSelection(plot) {
    const { left, width } = plot.select;
    if (width > 4) zoomTo(plot, [plot.posToVal(left, 'x'), plot.posToVal(left + width, 'x')]);
  }

  function options() {
    zoom = null;
    const few = (plot) => plot.data[0].length < 40;
    return {
      padding: [16, 28, 0, 0],
      cursor: { y: false, points: { show: false }, drag: { setScale: false }, bind: { dblclick: (plot) => () => zoomTo(plot, null) } },
      scales: { x: { time: false, range: () => zoom ?? line.range }, y: { range: (plot) => kind.range(plot.data) } },
      axes: [
        axis({
          size: 28,
          space: 90,
          incrs: line.timed ? TIME_STEPS : EVENT_STEPS,
          values: (plot, places, index, space, step) => places.map((place) => line.tick(place, step)),
        }),
        axis({ size: 52, values: (plot, values) => values.map((value) => kind.format(value)) }),
      ],
      series: [
        {},
        { stroke: () => colour('accent'), width: 1.5, points: { show: few, size: 5, fill: () => colour('accent') } },
        {
          stroke: () => colour('reference'),
          width: 1.5,
          dash: [6 * uPlot.pxRatio, 4 * uPlot.pxRatio],
          points: { show: false },
          paths: kind.isScore ? uPlot.paths.stepped({ align: 1 }) : uPlot.paths.linear(),
        },
      ],
      hooks: { draw: [(plot) => drawAlerts(plot, alerts, line, kind.isScore), showLegend], setCursor: [showLegend], setSelect: [zoomToSelection] },
    };
  }

  return {
    root,
    close: holder.close,
    show(next) {
      line = next;
      alerts = line.alerts.filter(({ type }) => kind.types.includes(type));
      const points = kind.points(line).sort((a, b) => line.x(a) - line.x(b) || a.seq - b.seq);
      const data = [points.map(line.x), points.map(({ value }) => value ?? null), points.map(({ reference }) => reference ?? null)];
      const values = finite(data[1]);
      root.hidden = !values.length && !kind.absent;
      holder.root.hidden = legend.hidden = !values.length;
      absent.hidden = values.length > 0;
      if (!values.length) return;
      const description = `${kind.title}: now ${kind.format(values.at(-1))}, at most ${kind.format(Math.max(...values))}, with ${counted(alerts.length, 'alert')}.`;
      holder.show({ identity: line.identity, description, options, data });
    },
  };
}
