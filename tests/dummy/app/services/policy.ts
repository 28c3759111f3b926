import { service } from '@ember/service';
import type ApiService from 'dummy/services/api';
import {
  type Answer,
  PolicyService,
  type Question,
} from 'ember-abilities/remote';

export default class Policy extends PolicyService {
  @service declare api: ApiService;

  decide(
    questions: Question[],
    { signal }: { signal: AbortSignal },
  ): Promise<Answer[]> {
    return this.api.decide(
      questions.map(({ user, ...rest }) => ({ ...rest, userId: user?.id })),
      signal,
    );
  }
}
