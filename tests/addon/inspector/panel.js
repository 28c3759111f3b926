import { click, fillIn, find, settled } from '@ember/test-helpers';

export const shadow = () => find('ability-inspector').shadowRoot;
export const one = (selector) => shadow().querySelector(selector);
export const all = (selector) => [...shadow().querySelectorAll(selector)];

/** An element's text, with a space between its parts. */
export function textOf(node) {
  const parts = [...node.childNodes].map(textOf);
  return (node.nodeValue ?? parts.join(' ')).replace(/\s+/g, ' ').trim();
}

export const texts = (selector) => all(selector).map(textOf);

export const PAGE = '[aria-label="On this page"]';
export const HISTORY = '[aria-label="Asked by code and guards"]';

/** Each string of a section, with the line for each of its outcomes. */
export function listed(section = PAGE) {
  return Object.fromEntries(
    all(`${section} > .card`).map((card) => [
      card.dataset.key,
      [...card.querySelectorAll(':scope > details > summary')].map(textOf),
    ]),
  );
}

/** What the first outcome of a string shows once it is opened. */
export function factsOf(string, section = PAGE) {
  const list = one(`${section} > [data-key="${string}"] dl`);
  return Object.fromEntries(
    [...list.children].map((fact) => [...fact.children].map(textOf)),
  );
}

export const press = (label) => click(one(`[aria-label="${label}"]`));
export const search = (text) => fillIn(one('input'), text);
export const openTab = (name) =>
  click(all('[role=tab]').find((tab) => tab.textContent === name));

export async function type(key) {
  shadow().activeElement.dispatchEvent(
    new KeyboardEvent('keydown', { key, bubbles: true, composed: true }),
  );
  await settled();
}
