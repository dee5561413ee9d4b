// The list of a collection's documents.
import { call } from './api.js';
import { button, byId, element, size } from './dom.js';
import { table } from './grid.js';
import { collection } from './map.js';
import { action, fresh, paged } from './tasks.js';
import { openDocument } from './viewer.js';

const filter = byId('document-filter');

export function startDocuments() {
  filter.addEventListener('submit', action(list));
  byId('documents').addEventListener('shown', action(list));
  byId('collection').addEventListener('change', () => byId('documents').hidden || action(list)());
}

function list() {
  const box = fresh(byId('document-list'));
  const fields = { collection: collection(), name: filter.elements.part.value };
  const body = element('tbody', '');
  const headings = [element('th', '', 'Name'), ...['doc_id', 'Version', 'Size'].map((label) => element('th', 'number', label))];
  return paged(box, 'More documents', (offset) => call('documents', { ...fields, offset }), (entries, offset) => {
    body.append(...entries.map((entry) => row(fields.collection, entry)));
    if (offset > 0) return;
    box.append(element('div', 'status'), entries.length > 0 ? table(headings, body) : element('p', 'empty', 'No documents'));
  });
}

function row(name, entry) {
  const open = action(() => openDocument({ collection: name, id: entry.id }, {}));
  return element('tr', '',
    element('td', '', button('link', entry.name, open)),
    ...[entry.id, entry.version, size(entry.bytes)].map((value) => element('td', 'number', value)));
}
