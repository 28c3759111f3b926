import {
  associateDestroyableChild,
  destroy,
  isDestroying,
} from '@ember/destroyable';
import { holdTests } from '../ember/waiter.ts';
import { watch } from '../ember/watch.ts';
import { checksView } from './checks-view.ts';
import { h, patch } from './dom.ts';
import { Routes } from './routes.ts';
import { routesView } from './routes-view.ts';
import { STYLES } from './styles.ts';
import { readUser } from './user.ts';
import { userView, whoIs } from './user-view.ts';
import type { Child } from './dom.ts';
import type { Inspection } from './inspection.ts';
import type { View } from './parts.ts';
import type { User } from './user.ts';

const TABS = ['Checks', 'Routes', 'User'] as const;
type Tab = (typeof TABS)[number];

/** The least wait, in milliseconds, before a change is drawn. */
const DELAY = 30;

/** The button and its panel, in a shadow root. */
export class Panel implements View {
  readonly inspection: Inspection;
  readonly extra = new Map<string, number>();
  #shadow: ShadowRoot;
  #root = h('div.root', { popover: 'manual' });
  #isOpen: boolean;
  #tab: Tab = 'Checks';
  #search = '';
  /** Only while that tab shows, as it asks rules of its own. */
  #routes: Routes | undefined;
  #isDue = false;
  #lastDrawing = 0;

  constructor(host: Element, inspection: Inspection, isOpen: boolean) {
    this.inspection = inspection;
    this.#isOpen = isOpen;

    // Unlike a <style>, a content security policy lets this through.
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(STYLES);
    this.#shadow = host.attachShadow({ mode: 'open' });
    this.#shadow.adoptedStyleSheets = [sheet];
    this.#shadow.append(this.#root);
    // The top layer is out of reach of any ancestor's transform, overflow or z-index.
    if (host.isConnected) this.#root.showPopover?.();

    // An app's shortcuts cannot tell that these keys were typed into a field.
    for (const type of ['keydown', 'keypress', 'keyup'])
      this.#root.addEventListener(type, (event) => event.stopPropagation());

    inspection.follow(() => this.#drawSoon());
    this.draw();
  }

  get words(): string[] {
    return this.#search.toLowerCase().split(/\s+/).filter(Boolean);
  }

  draw(): void {
    const start = performance.now();
    const focused = this.#shadow.activeElement as HTMLElement | null;
    this.#followRoutes();
    patch(
      this.#root,
      h('div', {}, this.#isOpen && this.#panel(), this.#button()),
    );

    if (focused && focused !== this.#shadow.activeElement) {
      const next = focused.isConnected
        ? focused
        : this.#find('.content, .launcher');
      next.focus({ preventScroll: true });
    }
    this.#lastDrawing = performance.now() - start;
  }

  #drawSoon(): void {
    // All that a closed panel shows is whether anything is forced.
    if (
      this.#isDue ||
      !(this.#isOpen || this.#find('.launcher').dataset['forced'])
    )
      return;

    const release = holdTests();
    const draw = () => {
      this.#isDue = false;
      release();
      if (!isDestroying(this.inspection)) this.draw();
    };
    this.#isDue = true;
    // A page that never stops asking still gets most of the time.
    setTimeout(draw, Math.max(DELAY, 3 * this.#lastDrawing));
  }

  #followRoutes(): void {
    const isWanted = this.#isOpen && this.#tab === 'Routes';
    if (isWanted && !this.#routes) {
      const routes = (this.#routes = new Routes(this.inspection));
      associateDestroyableChild(this.inspection, routes);
      watch(
        routes,
        () => isDestroying(routes) || [routes.rows, routes.lastDenial],
        () => this.#drawSoon(),
      );
    } else if (!isWanted && this.#routes) {
      destroy(this.#routes);
      this.#routes = undefined;
    }
  }

  #find(selector: string): HTMLElement {
    return this.#root.querySelector(selector) ?? this.#root;
  }

  #toggle(): void {
    this.#isOpen = !this.#isOpen;
    this.draw();
    this.#find(this.#isOpen ? 'input' : '.launcher').focus();
  }

  #select(tab: Tab): void {
    this.#tab = tab;
    this.draw();
    this.#find('.content').scrollTop = 0;
    this.#find('[aria-selected=true]').focus();
  }

  #button(): Child {
    const { size } = this.inspection.forces.all;
    return h(
      'button.launcher',
      {
        'aria-expanded': this.#isOpen,
        'data-forced': size || undefined,
        onclick: () => this.#toggle(),
      },
      size > 0 ? `Abilities: ${size} forced` : 'Abilities',
    );
  }

  #panel(): Child {
    const user = readUser(this.inspection.authorizer, this.inspection.asker);
    const close = () => this.#toggle();
    const move = () => void this.#root.classList.toggle('left');

    return h(
      'div.panel',
      {
        role: 'dialog',
        'aria-label': 'Ability inspector',
        tabindex: -1,
        onkeydown: ({ key }) => void (key === 'Escape' && close()),
      },
      h(
        'header.top',
        {},
        h('h2', {}, 'Abilities'),
        h(`span.who.${user.status}`, {}, whoIs(this, user)),
        h(
          'button.icon.move',
          { 'aria-label': 'Move to the other side', onclick: move },
          '⇄',
        ),
        h('button.icon', { 'aria-label': 'Close', onclick: close }, '×'),
      ),
      h('div.forces', { role: 'status' }, this.#forces()),
      h('div.tools', {}, this.#tabs(), this.#searchBox()),
      h(
        'div.content',
        { role: 'tabpanel', 'aria-label': this.#tab, tabindex: 0 },
        h('div', { 'data-key': this.#tab }, this.#content(user)),
      ),
    );
  }

  #forces(): Child {
    const { forces } = this.inspection;
    const button = (label: string, text: string, undo: () => void) => {
      const onclick = () => {
        undo();
        this.draw();
      };
      return h(
        'button',
        { 'aria-label': label, 'data-key': label, onclick },
        text,
      );
    };

    return (
      forces.all.size > 0 && [
        h('strong', {}, 'Forced'),
        [...forces.all].map(([key, { string, allowed }]) =>
          button(
            `Stop forcing ${string}`,
            `${string}: ${allowed ? 'yes' : 'no'} ×`,
            () => forces.set(key, undefined),
          ),
        ),
        button('Reset all', 'Reset all', () => forces.clear()),
      ]
    );
  }

  #tabs(): Child {
    const at = TABS.indexOf(this.#tab);
    const onkeydown = (event: KeyboardEvent) => {
      const moves = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 };
      const to = moves[event.key as keyof typeof moves] as number | undefined;
      if (to === undefined) return;
      event.preventDefault();
      this.#select(TABS.at(to % TABS.length)!);
    };

    return h(
      'div.tabs',
      { role: 'tablist', onkeydown },
      TABS.map((tab) =>
        h(
          'button',
          {
            role: 'tab',
            'aria-selected': tab === this.#tab,
            tabindex: tab === this.#tab ? 0 : -1,
            onclick: () => this.#select(tab),
          },
          tab,
        ),
      ),
    );
  }

  #searchBox(): Child {
    return h('input', {
      type: 'search',
      placeholder: 'Search',
      'aria-label': 'Search',
      value: this.#search,
      oninput: ({ target }) => {
        this.#search = (target as HTMLInputElement).value;
        this.#drawSoon();
      },
    });
  }

  #content(user: User): Child {
    if (this.#routes) return routesView(this, this.#routes);
    return this.#tab === 'User' ? userView(this, user) : checksView(this);
  }
}
