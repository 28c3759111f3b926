/** One browser tab on the demo. Each `sees…` waits until it is true, or fails. */
export class Tab {
  /** How often the document has loaded. */
  loads = 0;

  constructor(page) {
    this.page = page;
    page.on('domcontentloaded', () => this.loads++);
  }

  get url() {
    const { pathname, search } = new URL(this.page.url());
    return pathname + search;
  }

  button(name) {
    return this.page.getByRole('button', { name, exact: true });
  }

  link(name) {
    return this.page.getByRole('link', { name, exact: true });
  }

  field(name) {
    return this.page.getByRole('textbox', { name, exact: true });
  }

  menu() {
    return this.page.locator('nav a').allInnerTexts();
  }

  sees(text) {
    return this.page.getByText(text).first().waitFor();
  }

  async seesPage(heading, url) {
    await this.page
      .getByRole('heading', { level: 1, name: heading, exact: true })
      .waitFor();
    if (url) await this.page.waitForURL(() => this.url === url);
  }

  async submitLogin(username) {
    await this.field('Username').fill(username);
    await this.page.getByLabel('Password').fill('demo');
    await this.page.keyboard.press('Enter');
  }

  /** Has the server forget this browser's tokens, as when a sign-in expires. */
  expireSignIn() {
    return this.page.evaluate(async () => {
      const stored = localStorage.getItem('ember_simple_auth-session');
      const { access_token, refresh_token } = JSON.parse(stored).authenticated;
      for (const token of [access_token, refresh_token]) {
        const body = new URLSearchParams({ token });
        await fetch('/api/revoke', { method: 'POST', body });
      }
    });
  }

  /** Signs in as the author on a page with the post form, and types in it. */
  async startDraft() {
    await this.submitLogin('author');
    await this.field('Title').fill('Half');
    await this.field('Text').fill('Written');
  }

  draft() {
    return Promise.all(
      ['Title', 'Text'].map((name) => this.field(name).inputValue()),
    );
  }

  async switchTo(name) {
    await this.button(name).click();
    await this.sees(`Signed in as ${name}`);
  }

  async signOut() {
    await this.button('Sign out').click();
    await this.sees('Not signed in');
  }

  /** Every heading that this document has shown, however briefly. */
  headingsShown() {
    return this.page.evaluate(() => [...window.headingsShown]);
  }

  /** Starts to record changes to the page's elements. The returned function gives them. */
  async recordChanges() {
    const changes = await this.page.evaluateHandle(() => {
      const list = [];
      new MutationObserver((records) => {
        for (const { type, target, attributeName, oldValue } of records) {
          // Ember writes some attributes again with the value that they have.
          if (attributeName && target.getAttribute(attributeName) === oldValue)
            continue;
          list.push(`${type} ${target.nodeName} ${attributeName ?? ''}`);
        }
      }).observe(document.body, {
        subtree: true,
        childList: true,
        attributeOldValue: true,
        characterData: true,
      });
      return list;
    });
    return () => changes.jsonValue();
  }
}

/** Runs in each document before the demo does. */
export function recordHeadings() {
  window.headingsShown = new Set();
  new MutationObserver(() => {
    const heading = document.querySelector('h1');
    if (heading) window.headingsShown.add(heading.textContent);
  }).observe(document, { subtree: true, childList: true, characterData: true });
}
