import assert from 'node:assert/strict';
import { chromium } from 'playwright-core';
import { browserFlags, findBrowser } from '../../scripts/browser.js';
import { eventually } from './time.mjs';

export function launchBrowser() {
  return chromium.launch({ executablePath: findBrowser(), args: browserFlags });
}

/**
 * Gives a function that runs one test in a new tab.
 * @param {import('./shared.mjs').Run} run
 * @param {string} origin
 * @param {string} [prefix] For the tests' names.
 * @returns {(title: string, body: (tab: Tab) => Promise<void>) => Promise<void>}
 */
export function tabTester({ browser, report }, origin, prefix = '') {
  return (title, body) =>
    report.test(prefix + title, () => Tab.open(browser, origin, body));
}

/** A page with cookies and storage of its own. */
export class Tab {
  /**
   * What the page logged, and its uncaught errors.
   * @type {string[]}
   */
  log = [];

  /** @param {import('playwright-core').Page} page */
  constructor(page) {
    this.page = page;
    page.on('console', (message) => this.log.push(message.text()));
    page.on('pageerror', (error) => this.log.push(`Uncaught ${error.stack}`));
  }

  /**
   * Opens a tab while `use` runs.
   * @param {import('playwright-core').Browser} browser
   * @param {string} origin
   * @param {(tab: Tab) => Promise<void>} use
   */
  static async open(browser, origin, use) {
    const tab = new Tab(await browser.newPage({ baseURL: origin }));
    try {
      await use(tab);
    } catch (error) {
      const log = tab.log.filter((line) => !/^(DEBUG|DEPRECATION)/.test(line));
      throw new Error(
        [error, `At ${tab.page.url()}`, ...log.slice(-5)].join('\n'),
      );
    } finally {
      await tab.page.close();
    }
  }

  /** @param {string} url */
  async load(url) {
    // An app may leave for its provider before the load event.
    await this.page.goto(url, { waitUntil: 'commit' });
  }

  /**
   * A second tab with the same cookies and local storage. It closes with this one.
   * @param {string} url
   */
  async openAnother(url) {
    const [page] = await Promise.all([
      this.page.context().waitForEvent('page'),
      this.page.evaluate(`open(${JSON.stringify(url)}, '', 'noopener')`),
    ]);
    return new Tab(page);
  }

  /** @param {string} name */
  async submitLogin(name) {
    await this.page.getByLabel('User').fill(name);
    await this.page.keyboard.press('Enter');
  }

  /** @param {string} name */
  async signIn(name) {
    await this.load('/login');
    await this.submitLogin(name);
    await this.shows('h1', 'Home');
  }

  /**
   * Waits until the one element that matches has this text.
   * @param {string} selector
   * @param {string} text
   */
  shows(selector, text) {
    return eventually(async () => {
      const texts = await this.page.locator(selector).allInnerTexts();
      assert.deepEqual(
        texts.map((found) => found.trim()),
        [text],
      );
    });
  }

  /** @param {string} url */
  isAt(url) {
    return eventually(() => {
      const { pathname, search } = new URL(this.page.url());
      assert.equal(pathname + search, url);
    });
  }
}
