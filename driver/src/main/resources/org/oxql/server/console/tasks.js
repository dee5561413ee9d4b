// What a click sets off: its failures are shown, and a late answer never replaces a newer one.
import { button, byId } from './dom.js';

export function showProblem(message) {
  const problem = byId('problem');
  problem.textContent = message;
  problem.hidden = !message;
  if (message) problem.scrollIntoView({ block: 'nearest' });
}

export function action(work) {
  return async (event) => {
    event?.preventDefault?.();
    showProblem('');
    try {
      await work(event);
    } catch (failure) {
      showProblem(failure.message);
    }
  };
}

/** Empties a container and returns a box inside it. Work that was overtaken fills a detached box. */
export function fresh(container) {
  const box = document.createElement('div');
  box.style.display = 'contents';
  container.replaceChildren(box);
  return box;
}

/** Shows the first page of a list, and in `footer` a button for each further one. */
export async function paged(footer, label, load, show, offset = 0) {
  const { items, more } = await load(offset);
  show(items, offset);
  if (!more) return;
  const next = button('more', label, action(async () => {
    next.disabled = true;
    try {
      await paged(footer, label, load, show, offset + items.length);
      next.remove();
    } finally {
      next.disabled = false;
    }
  }));
  footer.append(next);
}
