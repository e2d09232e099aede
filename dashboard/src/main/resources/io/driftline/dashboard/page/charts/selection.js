// Which features were selected when: a lane for each feature, filled while it was in the set.
import { h, svg } from '../lib/dom.js';
import { count, featureName, number } from '../lib/format.js';
import { card } from '../parts/blocks.js';

const LANES = 12;

/** Each record with the part of the axis, from 0 to 1, during which it held. */
function periods(records, line) {
  const [start, end] = line.range;
  const place = (record) => Math.max(0, Math.min(1, (line.x({ seq: record.seq, time: Date.parse(record.time) }) - start) / (end - start))) || 0;
  return records
    .map((record, i) => ({ record, from: Math.min(0.99, place(record)), to: records[i + 1] ? place(records[i + 1]) : 1 }))
    .filter(({ from, to }) => to > from);
}

function lane(name, held) {
  const weightIn = (record) => record.selected.find((feature) => featureName(feature) === name)?.weight;
  const blocks = held.map(({ record, from, to }) => {
    const weight = weightIn(record);
    const top = Math.max(...record.selected.map((feature) => Math.abs(feature.weight))) || 1;
    return weight != null && svg('rect', { x: from, width: to - from, height: 1, opacity: 0.25 + (0.75 * Math.abs(weight)) / top });
  });
  const now = weightIn(held.at(-1).record);
  return h(
    'li',
    {},
    h('span', { class: 'lane-name', title: name }, name),
    svg('svg', { class: 'bar', viewBox: '0 0 1 1', preserveAspectRatio: 'none', 'aria-hidden': 'true' }, blocks),
    h('span', { class: 'note' }, now == null ? 'left' : number(now, 2)),
  );
}

function lanes(title, explanation, records, line) {
  const held = periods([...records].sort((a, b) => a.seq - b.seq), line);
  const names = [...new Set([...held].reverse().flatMap(({ record }) => record.selected.map(featureName)))];
  return (
    names.length > 0 &&
    card(
      title,
      `${explanation} Stronger colour means more weight.`,
      h('ul', { class: 'lanes' }, names.slice(0, LANES).map((name) => lane(name, held))),
      h('p', { class: 'lane-axis note' }, line.range.map((place) => h('span', {}, line.label(place)))),
      names.length > LANES && h('p', { class: 'note' }, `${count(names.length - LANES)} more are not shown.`),
    )
  );
}

export function selectionCharts(records, line) {
  const linked = records.filter(({ correlation }) => correlation != null);
  const selected = records.filter(({ correlation }) => correlation == null);
  return [
    lanes('Selected features', 'The features that matter most.', selected, line),
    lanes('Linked signals', `The two groups’ correlation is ${number(linked.at(-1)?.correlation, 2)}.`, linked, line),
  ];
}
