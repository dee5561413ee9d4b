// Builds the page. Strings only ever become text nodes, and the page's policy refuses any other way.

export const byId = (id) => document.getElementById(id);

export function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children.filter((child) => child != null));
  return made;
}

export function button(className, label, onClick) {
  const made = element('button', className, label);
  made.type = 'button';
  made.addEventListener('click', onClick);
  return made;
}

/** The arrow that folds something. Without `onToggle` it only takes up the room. */
export function twisty(expanded, onToggle) {
  if (!onToggle) return element('span', 'twisty');
  const made = button('twisty', null, () => {
    expanded = !expanded;
    made.setAttribute('aria-expanded', expanded);
    onToggle(expanded);
  });
  made.setAttribute('aria-expanded', expanded);
  made.setAttribute('aria-label', 'Fold or unfold');
  return made;
}

export function styled(tokens) {
  return tokens.map(({ style, text }) => element(style === 'match' ? 'mark' : 'span', style, text));
}

export const number = (value) => value.toLocaleString('en');

export const count = (value, noun) => `${number(value)} ${noun}${value === 1 ? '' : 's'}`;

export function size(bytes) {
  const power = Math.min(4, Math.floor(Math.log10(Math.max(bytes, 1)) / 3));
  return power === 0 ? count(bytes, 'byte') : `${(bytes / 1000 ** power).toFixed(1)} ${' kMGT'[power]}B`;
}

export function save(blob, name) {
  const link = document.createElement('a');
  // Under this type a browser saves the bytes, and never shows or runs them.
  link.href = URL.createObjectURL(blob.slice(0, blob.size, 'application/octet-stream'));
  link.download = name.split('/').pop();
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
