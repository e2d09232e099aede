// Input that the job could not use, newest first.
import { h } from '../lib/dom.js';
import { counted } from '../lib/format.js';
import { keyLink } from '../parts/alert-table.js';
import { nothing, table } from '../parts/blocks.js';
import { listPanel } from '../parts/controls.js';

const COLUMNS = [['reason', 'Reason and place'], ['raw', 'Input']];

const row = ({ key, reason, source, raw }) => [
  [h('span', { class: 'value' }, reason), h('span', { class: 'note' }, key != null && [keyLink(key), ' · '], source)],
  h('pre', {}, raw),
];

export function rejectsView() {
  const list = listPanel('Search rejects');
  return {
    title: 'Rejects',
    api: '/api/rejects',
    root: h('div', { class: 'stack' }, h('h1', {}, 'Rejects'), list.root),
    show(page, overview) {
      const [reason, advice] = overview.rejects
        ? ['No reject matches', 'Change the search.']
        : ['No rejects', 'The job could use all of its input.'];
      const content = page.total ? table('rejects', COLUMNS, page.items.map(row)) : nothing(overview, reason, advice);
      list.show(page, content, page.total > 0 && h('span', { class: 'note' }, `${counted(page.total, 'input')} that the job could not use`));
    },
  };
}
