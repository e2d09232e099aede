// Statuses and alert types. Each has a word and a shape as well as a colour.
import { h } from '../lib/dom.js';

export const STATUSES = new Map([
  ['changed', 'Changed'],
  ['accuracy-drop', 'Accuracy drop'],
  ['new-class', 'New class'],
  ['outlier', 'Outlier'],
  ['warming-up', 'Warming up'],
  ['muted', 'Muted'],
  ['steady', 'Steady'],
]);

export const ALERT_TYPES = new Map([
  ['change', 'Change'],
  ['accuracy-drop', 'Accuracy drop'],
  ['new-class', 'New class'],
  ['outlier', 'Outlier'],
  ['resolved', 'Resolved'],
]);

export const kindName = (kind) => STATUSES.get(kind) ?? ALERT_TYPES.get(kind) ?? kind;

export const glyph = (kind) => h('span', { class: 'glyph', 'data-kind': kind, 'aria-hidden': 'true' });

export const badge = (kind) => h('span', { class: 'badge', 'data-kind': kind }, glyph(kind), kindName(kind));
