// The SQL and XML-QL editor.
import { bytes, call } from './api.js';
import { button, byId, element, number, save } from './dom.js';
import { grid } from './grid.js';
import { action, fresh } from './tasks.js';
import { go } from './views.js';

const EXAMPLES = {
  sql: 'SELECT * FROM system.collections',
  xmlql: 'WHERE <book><title>$t</></> IN "books.xml"\nCONSTRUCT <title>$t</>',
};

const text = byId('text');
const language = byId('language');
let afterChange;

/** `onChange` is called after statements that may have changed the database. */
export function startEditor(onChange) {
  afterChange = onChange;
  byId('run').addEventListener('click', action(run));
  byId('plan').addEventListener('click', action(plan));
  byId('csv').addEventListener('click', action(async () => save(await bytes('csv', request()), 'result.csv')));
  byId('xml').addEventListener('click', action(async () => save(await bytes('xml', request()), 'result.xml')));
  text.addEventListener('keydown', (event) => {
    if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) action(run)(event);
  });
  language.addEventListener('change', fitLanguage);
  byId('editor').addEventListener('shown', () => text.focus());
  fitLanguage();
}

export function runQuery(sql) {
  writeQuery(sql);
  return action(run)();
}

export function writeQuery(sql) {
  go('editor');
  language.value = 'sql';
  fitLanguage();
  // Replacing the text as if it were typed keeps the old one within reach of Undo.
  text.select();
  if (!document.execCommand('insertText', false, sql)) text.value = sql;
}

function fitLanguage() {
  text.placeholder = EXAMPLES[language.value];
  byId('xml').hidden = language.value !== 'xmlql';
}

function request() {
  const selected = text.value.slice(text.selectionStart, text.selectionEnd);
  if (!text.value.trim()) throw new Error('Write a query, or click a path or a table in the map.');
  return { language: language.value, text: selected.trim() ? selected : text.value };
}

async function run() {
  const fields = request();
  const box = fresh(byId('outcome'));
  let outcome;
  try {
    outcome = await call('query', fields);
    show(box, outcome, [0]);
  } finally {
    // A script that fails may have changed something before it did.
    if (fields.language === 'sql' && outcome?.sql !== fields.text) await afterChange();
  }
}

/** `starts` holds the first row of this page and of each page before it. */
function show(box, outcome, starts) {
  const timing = element('span', 'quiet grow', `${number(outcome.millis)} ms`);
  const warnings = outcome.warnings.map((warning) => element('p', 'warning', warning));
  if (!outcome.grid) {
    const summary = outcome.changed ? `${number(outcome.changed)} changed` : 'Done';
    box.append(element('div', 'status', element('strong', '', summary), timing), ...warnings);
    return;
  }
  const { rows, more } = outcome.grid;
  const offset = starts.at(-1);
  const turn = (label, enabled, to) => {
    const made = button('', label, action(async () => {
      show(box, await call('query', { text: outcome.sql, offset: to.at(-1) }), to);
    }));
    made.disabled = !enabled;
    return more || offset > 0 ? made : null;
  };
  box.replaceChildren(
    element('div', 'status',
      element('strong', '', range(offset, rows.length, more)),
      timing,
      turn('Previous', offset > 0, starts.slice(0, -1)),
      turn('Next', more, [...starts, offset + rows.length])),
    ...warnings,
    grid(outcome.grid));
}

function range(offset, length, more) {
  if (length === 0) return 'No rows';
  if (offset === 0 && !more) return length === 1 ? '1 row' : `${length} rows`;
  const last = number(offset + length);
  return `Rows ${number(offset + 1)}–${last}${more ? '' : ` of ${last}`}`;
}

async function plan() {
  const fields = request();
  const box = fresh(byId('outcome'));
  const explained = await call('plan', fields);
  for (const [title, content] of [['Translated to SQL', explained.sql], ['Plan', explained.plan]]) {
    if (content) box.append(element('div', 'status', element('strong', '', title)), element('pre', 'card', content));
  }
}
