// The search form and its hits.
import { call } from './api.js';
import { button, byId, count, element, styled } from './dom.js';
import { runQuery } from './editor.js';
import { collection } from './map.js';
import { action, fresh, paged } from './tasks.js';
import { openDocument } from './viewer.js';

const form = byId('search-form');

export function startSearch() {
  form.addEventListener('submit', action(search));
  form.addEventListener('input', adjustFields);
  byId('collection').addEventListener('change', () => fresh(byId('hits')));
  adjustFields();
}

function adjustFields() {
  const { attribute, test, value, relation, ancestor } = form.elements;
  test.disabled = !attribute.value.trim();
  value.disabled = test.disabled || test.value === 'exists';
  ancestor.hidden = relation.value !== 'ancestor';
}

function search() {
  const fields = { ...Object.fromEntries(new FormData(form)), collection: collection() };
  const box = fresh(byId('hits'));
  const list = box.appendChild(element('div', ''));
  const load = async (offset) => {
    const started = performance.now();
    const { sql, total, hits } = await call('search', { ...fields, offset });
    if (offset === 0) list.before(generated(sql), status(total, performance.now() - started));
    return hits;
  };
  return paged(box, 'More hits', load, (hits) => list.append(...hits.map((hit) => card(hit, fields))));
}

function generated(sql) {
  const details = element('details', 'generated card',
    element('summary', '', 'The query behind this search'),
    element('pre', '', sql),
    button('link', 'Open in the editor', () => runQuery(sql)));
  details.open = true;
  return details;
}

function status(total, millis) {
  return element('div', 'status',
    element('strong', '', total === 0 ? 'No hits' : count(total, 'hit')),
    element('span', 'quiet', `${Math.round(millis)} ms`));
}

function card(hit, { collection: name, words, match, relation }) {
  const open = (place) => action(() => openDocument({ collection: name, id: hit.id, words, match }, place));
  return element('article', 'hit card',
    element('div', 'hit-heading',
      button('link', hit.document, open({ location: hit.location })),
      element('span', 'quiet grow', hit.location),
      hit.score === null ? null : element('span', 'quiet', `score ${hit.score.toFixed(2)}`)),
    element('p', '', ...styled(hit.excerpt)),
    hit.related && related(hit.related, relation, open));
}

function related({ items, more }, relation, open) {
  const note = more ? `Further ${relation} are in the document.` : `It has no ${relation}.`;
  return element('div', 'related',
    ...items.flatMap(({ name, node, excerpt }) => [
      button('link', name, open({ node })),
      element('span', '', ...styled(excerpt)),
    ]),
    more || items.length === 0 ? element('span', 'quiet', note) : null);
}
