// Rows as a table. A long value opens in a dialog.
import { byId, element } from './dom.js';
import { laidOut } from './xml.js';

const NUMERIC = /^(TINYINT|SMALLINT|INTEGER|BIGINT|DECIMAL|NUMERIC|REAL|FLOAT|DOUBLE)/;
const LONG = 40;

export function grid({ columns, rows }) {
  const sole = rows.length === 1 && columns.length === 1 ? rows[0][0] : null;
  if (sole?.length > LONG) return element('div', 'grid', element('pre', 'card markup', whole(sole, columns[0])));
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

const whole = (value, column) => (style(column) === 'xml' ? laidOut(value) : value);

function cell(value, column) {
  const made = element('td', style(column), value ?? 'NULL');
  made.classList.toggle('null', value === null);
  if (value?.length > LONG) {
    made.classList.add('long');
    made.tabIndex = 0;
    made.addEventListener('click', () => enlarge(column, value));
    made.addEventListener('keypress', (event) => {
      event.preventDefault();
      enlarge(column, value);
    });
  }
  return made;
}

function enlarge(column, value) {
  const dialog = byId('cell');
  dialog.querySelector('h2').textContent = column.label;
  dialog.querySelector('pre').replaceChildren(whole(value, column));
  dialog.showModal();
}
