import Service from '@ember/service';
import { tracked } from '@glimmer/tracking';

const DAY = 24 * 60 * 60 * 1000;

export default class Clock extends Service {
  @tracked alarms = 0;
  timers = new Map();

  isBefore(time) {
    const left = time - Date.now();
    if (left > 0 && !this.timers.has(time)) {
      const ring = () => {
        this.timers.delete(time);
        this.alarms++;
      };
      this.timers.set(time, setTimeout(ring, Math.min(left, DAY)));
    }
    // Reading `alarms` has whoever asks now asked again at the next alarm.
    return this.alarms >= 0 && left > 0;
  }

  willDestroy() {
    super.willDestroy();
    this.timers.forEach((timer) => clearTimeout(timer));
  }
}
