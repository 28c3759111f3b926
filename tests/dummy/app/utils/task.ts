import { tracked } from '@glimmer/tracking';
import { messageOf } from 'dummy/utils/request';

/** The state of something that a button starts: one run at a time, and why it failed. */
export class Task {
  @tracked isRunning = false;
  @tracked problem?: string;

  async run(work: () => Promise<unknown>): Promise<void> {
    if (this.isRunning) return;
    this.isRunning = true;
    this.problem = undefined;
    try {
      await work();
    } catch (error) {
      this.problem = messageOf(error);
    } finally {
      this.isRunning = false;
    }
  }
}
