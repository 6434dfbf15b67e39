import { setImmediate } from 'node:timers/promises';

/** Virtual time. Events run one at a time, in order, so a seed decides every interleaving. */
export class Clock {
  now = Date.UTC(2030, 0, 1);
  /** The latest first. */
  #events: { at: number; run: () => void }[] = [];
  #held: Promise<unknown>[] = [];

  after(milliseconds: number, run: () => void) {
    const at = this.now + Math.round(milliseconds);
    this.#events.splice(this.#events.findLastIndex((event) => event.at > at) + 1, 0, { at, run });
  }

  /** Stops time until real asynchronous work has ended. */
  hold<Result>(work: Promise<Result>) {
    this.#held.push(work);
    return work;
  }

  /** Runs until `done`, or until nothing is left to happen. */
  async run(done = () => false) {
    for (;;) {
      await setImmediate();
      if (this.#held.length > 0) {
        await Promise.allSettled(this.#held.splice(0));
        continue;
      }
      const event = done() ? undefined : this.#events.pop();
      if (!event) return;
      this.now = event.at;
      event.run();
    }
  }

  async runFor(milliseconds: number) {
    let over = false;
    this.after(milliseconds, () => {
      over = true;
    });
    await this.run(() => over);
  }
}
