// The lines of a document. What the server left out is fetched when it is asked for.
import { call } from './api.js';
import { button, element, styled, twisty } from './dom.js';
import { action } from './tasks.js';

const GAPS = { earlier: '↑ earlier', later: '↓ later', rest: '↓ more of this text' };

/** `picture` gives the picture that an attribute's value names, or null. */
export async function showLines(box, source, place, picture) {
  const { lines, hit } = await call('lines', { ...source, ...place });
  const rows = lines.map((line) => row(line, source, picture));
  box.append(...rows);
  const found = rows.slice(
    lines.findIndex((line) => isOf(line, hit)),
    lines.findLastIndex((line) => isOf(line, hit)) + 1);
  found.forEach((each) => each.classList.add('found'));
  const match = found.map((each) => each.querySelector('mark')).find(Boolean);
  (match ?? found[0] ?? rows[0]).scrollIntoView({ block: 'center' });
}

const isOf = (line, node) => line.node === node && !(line.kind in GAPS);

function row(line, source, picture) {
  const made = element('div', `line ${line.kind}`);
  made.style.setProperty('--depth', line.depth);
  made.dataset.depth = line.depth;
  const expand = action(async () => {
    const { lines } = await call('lines', { ...source, gap: line.kind, node: line.node, offset: line.offset });
    const rows = lines.map((each) => row(each, source, picture));
    rows.forEach((each) => each.classList.toggle('found', made.classList.contains('found')));
    made.replaceWith(...rows);
  });
  if (line.kind in GAPS) {
    made.append(twisty(), button('link', GAPS[line.kind], expand));
    return made;
  }
  const toggle = { folded: expand, open: (unfolded) => fold(made, !unfolded) }[line.kind];
  const images = line.tokens.filter(({ style }) => style === 'value').map(({ text }) => picture(text));
  made.append(twisty(line.kind === 'open', toggle), element('div', '', ...styled(line.tokens), ...images));
  return made;
}

/** Hides or shows the rows up to the end tag, leaving alone those inside a row that is folded. */
function fold(start, folded) {
  start.classList.toggle('collapsed', folded);
  const depth = (each) => Number(each.dataset.depth);
  let hideBelow = folded ? depth(start) : Infinity;
  for (let each = start.nextElementSibling; depth(each) > depth(start); each = each.nextElementSibling) {
    each.hidden = depth(each) > hideBelow;
    if (!each.hidden) hideBelow = each.classList.contains('collapsed') ? depth(each) : Infinity;
  }
}
