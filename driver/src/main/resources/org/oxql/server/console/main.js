// Starts the page: signing in and out, and the controls that all views share.
import { call, events, isBusy, isSignedIn, signIn, signOut } from './api.js';
import { startDocuments } from './documents.js';
import { byId } from './dom.js';
import { startEditor } from './editor.js';
import { loadCollections, startMap } from './map.js';
import { startSearch } from './search.js';
import { action } from './tasks.js';
import { startViewer } from './viewer.js';
import { startViews } from './views.js';

const STOP_APPEARS_MILLIS = 400;
const form = byId('sign-in');

function showGate() {
  form.hidden = isSignedIn();
  byId('app').hidden = !isSignedIn();
  (isSignedIn() ? byId('search-form').elements.words : form.elements.password).focus();
}

form.addEventListener('submit', async (event) => {
  event.preventDefault();
  const problem = byId('sign-in-problem');
  try {
    await signIn(form.elements.user.value, form.elements.password.value);
    problem.hidden = true;
    form.reset();
    showGate();
    action(loadCollections)();
  } catch (failure) {
    problem.textContent = failure.message;
    problem.hidden = false;
  }
});

let stopTimer;
events.addEventListener('busy', () => {
  document.body.setAttribute('aria-busy', isBusy());
  clearTimeout(stopTimer);
  if (isBusy()) stopTimer = setTimeout(() => { byId('stop').hidden = false; }, STOP_APPEARS_MILLIS);
  else byId('stop').hidden = true;
});
events.addEventListener('signed-out', showGate);
byId('stop').addEventListener('click', action(() => call('stop')));
byId('sign-out').addEventListener('click', action(signOut));

startMap();
startSearch();
startEditor(loadCollections);
startDocuments();
startViewer();
startViews();
showGate();
if (isSignedIn()) action(loadCollections)();
