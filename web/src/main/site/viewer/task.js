// Work that runs on the page's workers, with its progress and its failure in view.

import { messageOf } from "../lib/errors.js";
import { WorkerPool } from "../lib/pool.js";
import { find, say } from "./dom.js";
import { startJobs } from "./site-files.js";

/** @typedef {(words: string, job: string, request: unknown) => Promise<any>} RunJob */

const workers = new WorkerPool(startJobs, 3);

/** @type {Set<Task>} */
const runningTasks = new Set();

/** One kind of work. A new start ends the one before. */
export class Task {
  #control = new AbortController();

  stop() {
    this.#control.abort();
    runningTasks.delete(this);
    find("#busy").hidden = runningTasks.size === 0;
  }

  /**
   * @param {string} failure what to say before the reason, if the work fails
   * @param {(run: RunJob, signal: AbortSignal) => Promise<void>} work
   */
  async start(failure, work) {
    this.stop();
    this.#control = new AbortController();
    const { signal } = this.#control;
    const bar = find("#progress", HTMLProgressElement);
    const onProgress = (/** @type {number} */ fraction) => {
      if (fraction > 0) {
        bar.value = fraction;
      }
    };
    runningTasks.add(this);
    find("#busy").hidden = false;
    say("#problem", "");
    try {
      await work(async (words, job, request) => {
        signal.throwIfAborted();
        find("#task").textContent = `${words}…`;
        bar.removeAttribute("value");
        const result = await workers.run(job, request, { signal, onProgress });
        signal.throwIfAborted();
        return result;
      }, signal);
    } catch (thrown) {
      if (!signal.aborted) {
        say("#problem", `${failure}: ${messageOf(thrown)}`);
      }
    }
    if (!signal.aborted) {
      this.stop();
    }
  }
}
