// Talks to the server. The token lives in this tab alone, so a tab that another site opens has none.

const TOKEN = 'oxql.token';

/** Tells of `signed-out`, and of `busy` whenever a request starts or ends. */
export const events = new EventTarget();

let underWay = 0;

export const isBusy = () => underWay > 0;

export const isSignedIn = () => sessionStorage.getItem(TOKEN) !== null;

export const call = (route, fields) => send(route, fields, (response) => response.json());

export const bytes = (route, fields) => send(route, fields, (response) => response.blob());

export async function signIn(user, password) {
  sessionStorage.setItem(TOKEN, (await call('sign-in', { user, password })).token);
}

export async function signOut() {
  try {
    await call('sign-out');
  } finally {
    sessionStorage.clear();
    location.reload();
  }
}

async function send(route, fields, read) {
  track(1);
  try {
    const response = await fetch(`api/${route}`, {
      method: 'POST',
      headers: { 'Content-Type': 'application/json', Authorization: `Bearer ${sessionStorage.getItem(TOKEN)}` },
      body: JSON.stringify(fields ?? {}),
    });
    if (response.ok) return await read(response);
    if (response.status === 401) {
      sessionStorage.removeItem(TOKEN);
      events.dispatchEvent(new Event('signed-out'));
    }
    const isJson = response.headers.get('Content-Type')?.startsWith('application/json');
    throw new Error(isJson ? (await response.json()).error : await response.text());
  } catch (failure) {
    throw failure instanceof TypeError ? new Error('The server did not answer, or broke off its answer.') : failure;
  } finally {
    track(-1);
  }
}

function track(change) {
  underWay += change;
  events.dispatchEvent(new Event('busy'));
}
