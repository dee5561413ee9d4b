// The side bar: the chosen collection's doubts, paths and inferred tables. Clicking one writes its query.
import { call } from './api.js';
import { button, byId, count, element, number, size, twisty } from './dom.js';
import { runQuery, writeQuery } from './editor.js';
import { action, fresh, paged } from './tasks.js';

/** Branches are unfolded, the fullest first, while the tree stays about this short. */
const ROWS_AT_FIRST = 22;

const chooser = byId('collection');
let collections = [];

export function collection() {
  if (!chooser.value) throw new Error('The database has no collections yet. Run LOAD or INSERT under Query.');
  return chooser.value;
}

export function startMap() {
  chooser.addEventListener('change', action(showCollection));
}

export async function loadCollections() {
  const overview = await call('collections');
  const chosen = chooser.value;
  collections = overview.collections;
  byId('read-only').hidden = !overview.readOnly;
  chooser.replaceChildren(...collections.map(({ name }) => new Option(name, name, false, name === chosen)));
  await showCollection();
}

async function showCollection() {
  const [paths, tables, doubts] = ['paths', 'tables', 'doubts'].map((id) => fresh(byId(id)));
  byId('doubted').hidden = true;
  const chosen = collections.find(({ name }) => name === chooser.value);
  byId('collection-size').textContent = chosen
    ? `${count(chosen.documents, 'document')} · ${size(chosen.bytes)}`
    : 'There are no collections yet.';
  if (!chosen) return;
  await Promise.all([showPaths(paths, chosen.name), showTables(tables, chosen.name), showDoubts(doubts, chosen.name)]);
}

const pages = (route, name) => (offset) => call(route, { collection: name, offset });

function showDoubts(box, name) {
  const list = box.appendChild(element('div', ''));
  return paged(box, 'More doubts', pages('doubts', name), (doubts) => {
    list.append(...doubts.map(doubtEntry));
    if (box.isConnected) byId('doubted').hidden = !list.hasChildNodes();
  });
}

/** A cure changes the tables, so a click only writes it into the editor. */
function doubtEntry({ table, column, doubt, example, cure }) {
  return element('div', 'doubt',
    element('strong', '', column ? `${table}.${column}` : table),
    element('p', '', doubt),
    example == null ? null : element('p', 'quiet', `Example: ${example}`),
    button('link', cure, () => writeQuery(cure)));
}

function showPaths(box, name) {
  const tree = box.appendChild(element('div', ''));
  const nodes = new Map([['', { children: [] }]]);
  return paged(box, 'More paths', pages('paths', name), (paths) => {
    for (const path of paths) {
      const cut = path.path.lastIndexOf('/');
      nodes.set(path.path, { ...path, parent: path.path.slice(0, cut), name: path.path.slice(cut + 1), children: [] });
    }
    for (const { path } of paths) nodes.get(nodes.get(path).parent)?.children.push(nodes.get(path));
    unfoldTop(nodes.get('').children);
    tree.replaceChildren(...nodes.get('').children.map(pathEntry));
    if (box.isConnected) suggest([...nodes.values()].slice(1).map((node) => node.name));
  });
}

function unfoldTop(roots) {
  const waiting = [...roots];
  let rows = roots.length;
  while (waiting.length > 0 && rows < ROWS_AT_FIRST) {
    const node = waiting.sort((a, b) => a.count - b.count).pop();
    node.unfolded = roots.includes(node) || rows + node.children.length <= ROWS_AT_FIRST;
    if (!node.unfolded) continue;
    rows += node.children.length;
    waiting.push(...node.children);
  }
}

function pathEntry(node) {
  const link = queryLink(node.name, node.query);
  link.title = node.path;
  link.classList.toggle('attribute', node.name.startsWith('@'));
  const children = node.children.length > 0 && (() => node.children.map(pathEntry));
  return entry(link, number(node.count), children, node.unfolded ?? false);
}

function showTables(box, name) {
  const list = box.appendChild(element('div', ''));
  return paged(box, 'More tables', pages('tables', name), (tables) => {
    list.append(...tables.map((table) => entry(
      queryLink(table.name, table.query),
      count(table.columns.length, 'column'),
      () => table.columns.map(columnEntry),
      false,
    )));
  });
}

function columnEntry({ name, type, path }) {
  const row = element('div', 'entry', twisty(), element('span', 'name', name), element('span', 'quiet', type));
  row.title = path ?? name;
  return row;
}

const queryLink = (label, query) => button('link', label, () => runQuery(query));

/** A row whose children are made when it is first unfolded. */
function entry(link, note, children, unfolded) {
  const branch = element('div', 'branch');
  const toggle = (open) => {
    if (open && !branch.hasChildNodes()) branch.append(...children());
    branch.hidden = !open;
  };
  toggle(Boolean(children) && unfolded);
  const row = element('div', 'entry', twisty(unfolded, children && toggle), link, element('span', 'quiet', note));
  return element('div', '', row, branch);
}

function suggest(names) {
  const fill = (id, values) => byId(id).replaceChildren(...[...new Set(values)].sort().map((value) => new Option(value)));
  fill('element-names', names.filter((name) => !name.startsWith('@')));
  fill('attribute-names', names.filter((name) => name.startsWith('@')).map((name) => name.slice(1)));
}
