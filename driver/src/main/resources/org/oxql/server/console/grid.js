// Rows as a table. A long value opens in a dialog.
import { byId, element } from './dom.js';

const NUMERIC = /^(TINYINT|SMALLINT|INTEGER|BIGINT|DECIMAL|NUMERIC|REAL|FLOAT|DOUBLE)/;
const LONG = 40;

export function grid({ columns, rows }) {
  const sole = rows.length === 1 && columns.length === 1 ? rows[0][0] : null;
  if (sole?.length > LONG) return element('div', 'grid', element('pre', 'card', sole));
  return table(
    columns.map((column) => element('th', style(column), column.label, element('span', 'quiet', column.type))),
    element('tbody', '', ...rows.map((row) => element('tr', '', ...row.map((value, i) => cell(value, columns[i]))))));
}

export function table(headings, body) {
  return element('div', 'grid card', element('table', '', element('thead', '', element('tr', '', ...headings)), body));
}

function style({ type }) {
  if (NUMERIC.test(type)) return 'number';
  return type.includes('XML') ? 'xml' : '';
}

function cell(value, column) {
  const made = element('td', style(column), value ?? 'NULL');
  made.classList.toggle('null', value === null);
  if (value?.length > LONG) {
    made.classList.add('long');
    made.tabIndex = 0;
    made.addEventListener('click', () => enlarge(column.label, value));
    made.addEventListener('keypress', (event) => {
      event.preventDefault();
      enlarge(column.label, value);
    });
  }
  return made;
}

function enlarge(label, value) {
  const dialog = byId('cell');
  dialog.querySelector('h2').textContent = label;
  dialog.querySelector('pre').textContent = value;
  dialog.showModal();
}
