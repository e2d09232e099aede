// Every key, worst first.
import { sparkline } from '../charts/sparkline.js';
import { h, patch } from '../lib/dom.js';
import { UNKNOWN, count, counted, dateTime, duration, lastSeen, number, percent, when } from '../lib/format.js';
import { alertLink, keyLink } from '../parts/alert-table.js';
import { STATUSES, badge } from '../parts/badges.js';
import { nothing, table, tile, tiles } from '../parts/blocks.js';
import { choices, kindFilter, listPanel } from '../parts/controls.js';

const NEEDS_ATTENTION = ['changed', 'accuracy-drop', 'new-class'];
const ORDERS = [[null, 'Worst first'], ['score', 'Score'], ['accuracy', 'Accuracy'], ['name', 'Name']];

function verdict({ statuses, keys, feed }) {
  const troubled = NEEDS_ATTENTION.reduce((sum, status) => sum + (statuses[status] ?? 0), 0);
  if (keys === 0) return ['Fleet'];
  if (troubled > 0) {
    return [`${count(troubled)} of ${counted(keys, 'key')} ${troubled === 1 ? 'needs' : 'need'} attention`, 'changed'];
  }
  if (feed.phase !== 'LIVE') return [`${counted(keys, 'key')} read so far`];
  if (statuses['warming-up'] === keys) return ['Warming up', 'warming-up'];
  if (statuses.outlier > 0) return [`No lasting change; ${counted(statuses.outlier, 'key')} with outliers`, 'outlier'];
  return ['No key needs attention', 'steady'];
}

function heading(overview) {
  const [text, kind] = verdict(overview);
  const { events_per_second: rate, newest_age_millis: age, newest_event_time: eventTime } = overview;
  return [
    h('h1', { class: 'verdict', 'data-kind': kind }, text),
    tiles(
      tile('Events a second', number(rate, 2), 'over the last 30 s'),
      tile('Newest record', age == null ? UNKNOWN : `${duration(age)} old`, eventTime != null && `event of ${dateTime(eventTime)}`),
    ),
  ];
}

const withNote = (value, note) => h('div', {}, h('span', { class: 'value' }, value), h('span', { class: 'note' }, note));

function row({ summary: key, trend }, labelled) {
  const { alert, change_score: score, change_threshold: threshold } = key;
  return [
    badge(key.status),
    [keyLink(key.key), key.seq != null && h('span', { class: 'note' }, lastSeen(key))],
    alert
      ? h('div', { class: key.open ? 'open' : 'closed' }, alertLink(alert), h('span', { class: 'note' }, when(alert)))
      : h('span', { class: 'none' }, 'None'),
    h(
      'div',
      { class: 'trend' },
      sparkline(trend, threshold),
      withNote(number(score, 2), threshold != null && `threshold ${number(threshold, 2)}`),
    ),
    ...(labelled ? [withNote(percent(key.accuracy), key.accuracy != null && `baseline ${percent(key.baseline_accuracy)}`)] : []),
  ];
}

function keyTable(items) {
  const labelled = items.some(({ summary }) => summary.accuracy != null);
  const columns = [['status', 'Status'], ['name', 'Key'], ['text', 'Last alert'], ['score', 'Change score']];
  return table('fleet', labelled ? [...columns, ['accuracy', 'Accuracy']] : columns, items.map((item) => row(item, labelled)));
}

export function fleetView() {
  const head = h('div', { class: 'head' });
  const list = listPanel('Search keys');
  return {
    title: 'Fleet',
    api: '/api/keys',
    root: h('div', { class: 'stack' }, head, list.root),
    show({ page, statuses }, overview) {
      patch(head, heading({ ...overview, statuses }));
      const [title, advice] = overview.keys
        ? ['No key matches', 'Change the search or the filter.']
        : ['No keys yet', 'No event has been accepted. See Rejects for the reasons.'];
      list.show(page, page.total ? keyTable(page.items) : nothing(overview, title, advice), [
        kindFilter('status', STATUSES, page.counts),
        choices('Order', 'sort', ORDERS),
      ]);
    },
  };
}
