// One key: its scores, classes, accuracy and selected features over time.
import { classPlot } from '../charts/classes.js';
import { historyChart } from '../charts/history.js';
import { ACCURACY, CHANGE, OUTLIER } from '../charts/kinds.js';
import { selectionCharts } from '../charts/selection.js';
import { timeline } from '../charts/timeline.js';
import { h, patch } from '../lib/dom.js';
import { count, counted, keyName, lastSeen, number, percent } from '../lib/format.js';
import { alertUrl, currentParameters, url } from '../lib/route.js';
import { alertTable } from '../parts/alert-table.js';
import { badge } from '../parts/badges.js';
import { bar, breadcrumbs, card, nothing, table, tile, tiles } from '../parts/blocks.js';
import { choices } from '../parts/controls.js';

const LISTED_ALERTS = 8;

function heading({ summary: key }) {
  return [
    h('div', { class: 'title' }, h('h1', {}, keyName(key.key)), badge(key.status)),
    tiles(
      tile('Events', count(key.seq == null ? null : key.seq + 1), key.time != null && lastSeen(key)),
      tile('Change score', number(key.change_score, 2), key.change_threshold != null && `threshold ${number(key.change_threshold, 2)}`),
      key.accuracy != null && tile('Accuracy', percent(key.accuracy, 1), `baseline ${percent(key.baseline_accuracy, 1)}`),
    ),
  ];
}

const openAlert = ({ summary: { alert, open } }) =>
  open &&
  h(
    'a',
    { class: 'callout', href: alertUrl(alert), 'data-kind': alert.type },
    h('span', {}, alert.summary),
    h('span', { class: 'more' }, 'See why'),
  );

const chartControls = (line) => [
  h('span', { class: 'note' }, 'Drag across a chart to zoom, and double-click to return.'),
  choices('Span', 'span', [[null, 'All'], ['recent', 'Recent']]),
  line.hasTimes && choices('Horizontal axis', 'axis', [[null, 'Time'], ['event', 'Event number']]),
];

function alertCard({ alerts, summary: { key } }) {
  const more = h('a', { class: 'more', href: url('/alerts', { key }) }, `All ${counted(alerts.length, 'alert')}`);
  const list = alertTable(alerts.slice(0, LISTED_ALERTS), { withKey: false });
  return alerts.length > 0 && card('Alerts', null, list, alerts.length > LISTED_ALERTS && more);
}

function recallCard({ metrics: { recall = {} } }) {
  const rows = Object.entries(recall).map(([name, share]) => [name, bar(share), percent(share)]);
  const columns = [['label', 'Class'], ['meter', 'Recognised'], ['amount', 'Share']];
  return rows.length > 0 && card('Recall', 'How much of each class was recognised lately.', table('plain', columns, rows));
}

function leftOutCard({ metrics: { left_out: leftOut = {} } }) {
  const rows = Object.entries(leftOut);
  return rows.length > 0 && card('Fields left out', null, table('plain', [['label', 'Field'], ['why', 'Reason']], rows));
}

export function keyView({ key = '' }) {
  const head = h('div', { class: 'head' });
  const [callout, alerts, missing, selections, facts] = Array.from({ length: 5 }, () => h('div', { class: 'slot' }));
  const controls = h('div', { class: 'filters chart-controls' });
  const [change, outlier, accuracy] = [CHANGE, OUTLIER, ACCURACY].map(historyChart);
  const classes = classPlot();
  const grid = h('div', { class: 'grid' }, change.root, outlier.root, classes.root, accuracy.root, selections, facts);
  const body = h('div', { class: 'stack', hidden: '' }, head, callout, controls, grid, alerts);
  return {
    title: keyName(key),
    api: '/api/key',
    root: h('div', {}, breadcrumbs(['/', 'Fleet']), missing, body),
    show(history, overview) {
      body.hidden = !history;
      patch(missing, !history && nothing(overview, 'No such key', `No recent record has the key ${keyName(key)}.`));
      if (!history) return;
      const { span, axis } = currentParameters();
      const line = timeline(history, { recent: span === 'recent', byEvent: axis === 'event' });
      patch(head, heading(history));
      patch(callout, openAlert(history));
      patch(controls, chartControls(line));
      [change, outlier, accuracy].forEach((chart) => chart.show(line));
      classes.show(history);
      patch(selections, selectionCharts(history.selections, line));
      patch(facts, recallCard(history), leftOutCard(history));
      patch(alerts, alertCard(history));
    },
    close: () => [change, outlier, accuracy, classes].forEach((chart) => chart.close()),
  };
}
