import { on } from '@ember/modifier';
import { service } from '@ember/service';
import Component from '@glimmer/component';
import Denial from 'dummy/components/denial';
import PageHeading from 'dummy/components/page-heading';
import type FailureService from 'dummy/services/failure';
import { ApiError, messageOf } from 'dummy/utils/request';
import { ForbiddenError } from 'ember-abilities';

export default class ErrorPage extends Component<{ Args: { model: unknown } }> {
  @service declare failure: FailureService;

  get isDenial(): boolean {
    return this.args.model instanceof ForbiddenError;
  }

  get title(): string {
    const error = this.args.model;
    if (this.isDenial) return 'Not allowed';
    if (error instanceof ApiError && error.status === 404) return 'Not found';
    return 'This page could not be opened';
  }

  get detail(): string {
    const error = this.args.model;
    if (error instanceof ForbiddenError) return error.reason ?? '';
    return messageOf(error);
  }

  <template>
    <PageHeading @title={{this.title}} />
    <p data-detail>{{this.detail}}</p>
    {{#if this.isDenial}}<Denial />{{/if}}
    <button
      type="button"
      class="button"
      data-retry
      {{on "click" this.failure.retry}}
    >
      Try again
    </button>
  </template>
}
