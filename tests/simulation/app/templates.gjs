import { array } from '@ember/helper';
import { on } from '@ember/modifier';
import Component from '@glimmer/component';
import {
  ability,
  can,
  canFilter,
  cannot,
  canVisit,
  explain,
  SignInAgain,
} from 'ember-abilities';

const Form = <template><input data-form={{@name}} /></template>;

/** A form behind a rule, for each way to read one. */
const READERS = {
  can: (string) => <template>
    {{#if (can string @doc)}}<Form @name={{@name}} />{{/if}}
  </template>,

  cannot: (string) => <template>
    {{#unless (cannot string @doc)}}<Form @name={{@name}} />{{/unless}}
  </template>,

  explain: (string) => <template>
    {{#let (explain string @doc) as |decision|}}
      {{#if decision.allowed}}<Form @name={{@name}} />{{/if}}
    {{/let}}
  </template>,

  '@ability': (string, rule) =>
    class extends Component {
      @ability(rule, 'args.doc') checks;

      <template>
        {{#if this.checks.canEdit}}<Form @name={{@name}} />{{/if}}
      </template>
    },

  'can-filter': (string) => <template>
    {{#each (canFilter string (array @doc))}}<Form @name={{@name}} />{{/each}}
  </template>,

  'can-visit': () => <template>
    {{#if (canVisit "desk")}}<Form @name={{@name}} />{{/if}}
  </template>,
};

export function templateFiles(app, tab, pages) {
  const readersIn = (place) =>
    app.readers
      .map(({ via, rule, place }, name) => ({
        name,
        place,
        Reader: READERS[via](`edit ${rule}`, rule),
      }))
      .filter((reader) => reader.place === place);
  const inShell = readersIn('shell');
  const inPage = readersIn('page');

  const page = (name) =>
    class extends Component {
      get doc() {
        return name === 'doc' ? this.args.model : undefined;
      }

      get greeting() {
        return tab.greet(name, this.args.model);
      }

      <template>
        <main data-page={{name}} data-owner={{@model.owner}}>
          {{this.greeting}}
          <Form @name="main" />
          {{#each inPage as |one|}}
            <one.Reader @name={{one.name}} @doc={{this.doc}} />
          {{/each}}
        </main>
      </template>
    };
  const plain = (name) => <template>
    <main data-page={{name}}>{{@model.message}}</main>
  </template>;

  return {
    'templates/application': <template>
      <nav>
        {{#each inShell as |one|}}<one.Reader @name={{one.name}} />{{/each}}
      </nav>
      {{#each (canFilter "edit async" tab.rows) as |row|}}<i
          data-row={{row.id}}
        ></i>{{/each}}
      {{outlet}}
      {{#if app.dialog}}
        <SignInAgain as |discard|>
          <button type="button" {{on "click" discard}}>Discard</button>
        </SignInAgain>
      {{/if}}
    </template>,
    ...Object.fromEntries(
      pages.map((name) => [
        `templates/${name.replaceAll('.', '/')}`,
        page(name),
      ]),
    ),
    'templates/layout/index': page('index'),
    'templates/layout/inbox': page('inbox'),
    'templates/login': plain('login'),
    'templates/auth/login/index': plain('login'),
    'templates/auth/login/forgot': plain('forgot'),
    'templates/forbidden': plain('forbidden'),
    ...(app.errorPage && { 'templates/error': plain('error') }),
    ...(app.loadingPage && { 'templates/loading': plain('loading') }),
  };
}
