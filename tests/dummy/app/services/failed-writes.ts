import Service, { service } from '@ember/service';
import { tracked } from '@glimmer/tracking';
import type Session from 'dummy/services/session';
import { messageOf } from 'dummy/utils/request';

export interface FailedWrite {
  userId: string | undefined;
  message: string;
  /** What the user had written, so that they can copy it. */
  text?: string;
}

/** Keeps word of writes that failed when their form or button may be gone. */
export default class FailedWritesService extends Service {
  @service declare session: Session;

  @tracked private all: FailedWrite[] = [];

  /** A write may fail after someone else has signed in, and they must not see it. */
  get mine(): FailedWrite[] {
    const { currentUser } = this.session;
    return this.all.filter(({ userId }) => userId === currentUser?.id);
  }

  /** Call it as the write begins. It gives the function to call with its error. */
  reporter(what: string, text?: string): (error: unknown) => void {
    const userId = this.session.currentUser?.id;
    return (error) => {
      const message = `${what} ${messageOf(error)}`;
      this.all = [...this.all, { userId, message, text }];
    };
  }

  dismiss = (write: FailedWrite): void => {
    this.all = this.all.filter((other) => other !== write);
  };
}
