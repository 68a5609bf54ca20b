import { startWorker } from "./assets.js";
import { TrigonError } from "./errors.js";

/** An idle worker ends after this long, which frees its memory. */
const IDLE_MILLISECONDS = 20_000;

/** Runs the jobs of serve.js on workers, which start as they are needed. */
export class WorkerPool {
  /** @type {{worker: Worker, timer: number}[]} */
  #idle = [];
  /** @type {(() => void)[]} */
  #waiting = [];
  #vacancies;
  #script;

  /**
   * @param {string} script
   * @param {number} size
   */
  constructor(script, size) {
    this.#script = script;
    this.#vacancies = size;
  }

  /**
   * @param {string} job
   * @param {unknown} request
   * @param {AbortSignal} signal ends the job, along with its worker
   * @param {(fraction: number) => void} [onProgress]
   * @returns {Promise<any>}
   */
  async run(job, request, signal, onProgress) {
    if (this.#vacancies > 0) {
      this.#vacancies--;
    } else {
      await new Promise((resolve) => this.#waiting.push(() => resolve(undefined)));
    }
    try {
      signal.throwIfAborted();
      const { result, error } = await this.#exchange({ job, request }, signal, onProgress);
      if (error) {
        const { message, reason, offset } = error;
        throw reason ? new TrigonError(message, reason, offset) : new Error(message);
      }
      return result;
    } finally {
      const next = this.#waiting.shift();
      if (next) {
        next();
      } else {
        this.#vacancies++;
      }
    }
  }

  /**
   * @param {object} message
   * @param {AbortSignal} signal
   * @param {(fraction: number) => void} [onProgress]
   */
  async #exchange(message, signal, onProgress) {
    const idle = this.#idle.pop();
    clearTimeout(idle?.timer);
    const worker = idle?.worker ?? startWorker(this.#script);
    let abort = () => {};
    try {
      const answer = await new Promise((resolve, reject) => {
        abort = () => reject(signal.reason);
        signal.addEventListener("abort", abort);
        worker.onerror = (event) => {
          reject(new Error(event.message ?? `Trigon cannot start its worker, ${this.#script}`));
        };
        worker.onmessage = ({ data }) =>
          "progress" in data ? onProgress?.(data.progress) : resolve(data);
        worker.postMessage(message);
      });
      this.#rest(worker);
      return answer;
    } catch (thrown) {
      worker.onmessage = null;
      worker.terminate();
      throw thrown;
    } finally {
      signal.removeEventListener("abort", abort);
    }
  }

  /** @param {Worker} worker */
  #rest(worker) {
    const timer = setTimeout(() => {
      this.#idle = this.#idle.filter((idle) => idle.worker !== worker);
      worker.terminate();
    }, IDLE_MILLISECONDS);
    this.#idle.push({ worker, timer });
  }
}
