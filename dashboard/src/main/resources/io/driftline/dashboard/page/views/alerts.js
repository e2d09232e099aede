// The alerts of all keys or of one, newest first.
import { h } from '../lib/dom.js';
import { keyName } from '../lib/format.js';
import { alertTable } from '../parts/alert-table.js';
import { ALERT_TYPES } from '../parts/badges.js';
import { nothing } from '../parts/blocks.js';
import { kindFilter, listPanel } from '../parts/controls.js';

export function alertsView({ key }) {
  const title = key == null ? 'Alerts' : `Alerts of ${keyName(key)}`;
  const list = listPanel('Search alerts');
  return {
    title,
    api: '/api/alerts',
    root: h('div', { class: 'stack' }, h('h1', {}, title), list.root),
    show(page, overview) {
      const [reason, advice] = location.search
        ? ['No alert matches', 'Change the search or the filter.']
        : ['No alerts', 'The job has raised none.'];
      const content = page.total ? alertTable(page.items, { withKey: true }) : nothing(overview, reason, advice);
      list.show(page, content, kindFilter('type', ALERT_TYPES, page.counts));
    },
  };
}
