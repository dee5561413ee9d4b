// One document: its lines, its versions, the difference between two, and its stored files.
import { bytes, call } from './api.js';
import { button, byId, element, save } from './dom.js';
import { pictures } from './pictures.js';
import { showLines } from './lines.js';
import { action, fresh, paged } from './tasks.js';
import { go } from './views.js';

/** The open document: the fields that name it, its name, its newest version and its pictures. */
let open;

export function startViewer() {
  byId('back').addEventListener('click', () => history.back());
  byId('show-difference').addEventListener('click', action(compare));
  byId('download').addEventListener('click', action(async () => {
    const { source, name, shown } = open;
    // The stored bytes are those of the XML, also where it came from a compressed file.
    save(await bytes('original', { ...source, version: shown }), name.replace(/\.(gz|bz2|xz|zst)$/i, ''));
  }));
}

/** `place` holds the `location` or the `node` to open at, or nothing. */
export async function openDocument(source, place) {
  const details = await call('document', source);
  const newest = details.versions.items.find(({ removed }) => !removed)?.version;
  open = { source, name: details.name, newest, picture: pictures(source, details.resources.items) };
  byId('document-name').textContent = details.name;
  go('viewer');
  showResources(details.resources);
  await listVersions(source, details.versions);
  await showVersion(newest, place);
}

async function showVersion(version, place) {
  open.shown = version;
  describe(`version ${version}`, version);
  // Stored files are listed for the current version only, and an older one may have had others.
  const picture = version === open.newest ? open.picture : () => null;
  await showLines(fresh(byId('lines')), { ...open.source, version }, place, picture);
}

function describe(text, version) {
  byId('showing').textContent = text;
  byId('download').hidden = !version;
  for (const card of byId('versions').querySelectorAll('.version')) {
    card.setAttribute('aria-current', card.dataset.version === String(version));
  }
}

function listVersions(source, firstPage) {
  const box = fresh(byId('versions'));
  const list = box.appendChild(element('div', ''));
  const [from, to] = [byId('from'), byId('to')];
  from.replaceChildren();
  to.replaceChildren();
  const load = async (offset) => (offset === 0 ? firstPage : (await call('document', { ...source, offset })).versions);
  return paged(box, 'Older versions', load, (versions, offset) => {
    if (!box.isConnected) return;
    list.append(...versions.map(versionCard));
    for (const { version } of versions.filter(({ removed }) => !removed)) {
      from.add(new Option(`v${version}`, version));
      to.add(new Option(`v${version}`, version));
    }
    if (offset === 0) from.selectedIndex = 1;
    byId('compare').hidden = to.length < 2;
  });
}

function versionCard({ version, author, modified, comment, removed }) {
  const card = element('div', 'version card',
    removed ? `Version ${version}: deleted` : button('link', `Version ${version}`, action(() => showVersion(version, {}))),
    element('div', 'quiet', `${modified.slice(0, 16)} UTC${author ? ` · ${author}` : ''}`),
    comment && element('div', '', comment));
  card.dataset.version = version;
  return card;
}

function compare() {
  const fields = { ...open.source, from: Number(byId('from').value), to: Number(byId('to').value) };
  const box = fresh(byId('lines'));
  const list = box.appendChild(element('div', ''));
  describe(`from version ${fields.from} to version ${fields.to}`, null);
  return paged(box, 'More changes', (offset) => call('difference', { ...fields, offset }), (lines) => {
    list.append(...lines.map(({ kind, text }) => element('div', `change ${kind}`, text)));
    if (!list.hasChildNodes()) {
      list.append(element('p', 'empty', 'No difference, apart from layout, encoding and the DOCTYPE.'));
    }
  });
}

function showResources({ items, more }) {
  const { source, picture } = open;
  const entries = items.map(({ name }) => element('div', 'resource',
    button('link', name, action(async () => save(await bytes('resource', { ...source, name }), name))),
    picture(name)));
  byId('resources').replaceChildren(element('div', '',
    items.length > 0 ? element('h2', '', 'Stored files') : null,
    ...entries,
    more ? element('p', 'quiet', 'The collection\'s Resource table lists the others.') : null));
}
