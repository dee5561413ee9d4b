// Switches views. The place is kept in the history and not in the address, so no link runs anything.
import { byId } from './dom.js';
import { showProblem } from './tasks.js';

const scrolled = new Map();
let current = null;

export function go(view) {
  if (view !== current) history.pushState({ view }, '');
  show(view);
}

export function startViews() {
  for (const tab of document.querySelectorAll('nav button')) {
    tab.addEventListener('click', () => go(tab.dataset.view));
  }
  addEventListener('popstate', ({ state }) => {
    const isBlank = state?.view === 'viewer' && !byId('document-name').textContent;
    show(isBlank ? 'documents' : state?.view ?? 'search');
  });
  history.replaceState({ view: 'search' }, '');
  show('search');
}

function show(view) {
  const main = document.querySelector('main');
  scrolled.set(current, main.scrollTop);
  current = view;
  showProblem('');
  // Under the view's controls, a message does not move them.
  byId(view).firstElementChild.after(byId('problem'));
  for (const section of main.querySelectorAll('section')) section.hidden = section.id !== view;
  for (const tab of document.querySelectorAll('nav button')) {
    tab.setAttribute('aria-current', tab.dataset.view === (view === 'viewer' ? 'documents' : view));
  }
  main.scrollTop = scrolled.get(view) ?? 0;
  byId(view).dispatchEvent(new Event('shown'));
}
