// No harm: while one person stays signed in and allowed, guards change nothing that they see.

/** Events that leave the person signed in and allowed. */
const ROUTINE = [
  ...['type', 'refreshToken', 'reloadUser', 'refreshRoute', 'query'],
  ...['outage', 'online', 'secondFactor', 'empty', 'refresh'],
];
/** These may enter a page, which a guard that fails is meant to prevent. */
const WHILE_UP = ['link', 'back', 'save'];
const DENIED_URLS = ['/login', '/login/forgot', '/docs/published', '/start'];

/** Whether a story with a twin plays this event now. */
export function isHarmless({ app, server }, event) {
  const { url, then } = event;
  // A hang is as harmless as the event whose requests hang.
  const type = event.cause ?? event.type;
  if (DENIED_URLS.includes(url) || then === 'sign out') return false;
  if (server.isUp) return [...ROUTINE, ...WHILE_UP].includes(type);

  // The loading page has taken the form anyway, and the failing guard then shows the error page.
  const showsLoadingPage = type === 'refreshRoute' && app.loadingPage;
  return ROUTINE.includes(type) && !showsLoadingPage;
}

export function sightOf({ url, page, forms }) {
  const main = forms.find(({ dataset }) => dataset.form === 'main');
  return { url: url.replace(/q\d+/, 'q'), page, text: main?.value ?? '' };
}

/** A guard may keep more text: no loading page shows while it is being asked. */
export function isAsGood(sight, twins) {
  return (
    sight.url === twins?.url &&
    sight.page === twins.page &&
    sight.text.endsWith(twins.text)
  );
}
