import { readAsset } from "./assets.js";
import { messageOf, TrigonError } from "./errors.js";
import { loadingOnce } from "./once.js";

/** An idle worker ends after this long, which frees its memory. */
const IDLE_MILLISECONDS = 20_000;

/** A job on this many pixels or more is long. */
const LONG_PIXELS = 1_000_000;

/** The page reads each module and table once, for all of its workers. */
export const sharedAsset = loadingOnce(readAsset);

/**
 * @typedef {object} Job
 * @property {{job: string, request: unknown}} message
 * @property {number} pixels at most LONG_PIXELS
 * @property {(fraction: number) => void} [onProgress]
 * @property {(load: Promise<unknown>) => void} [onAsset]
 * @property {(result: any) => void} resolve
 * @property {(reason: unknown) => void} reject
 */

/** @typedef {{worker: Worker, ready?: boolean, job?: Job, timer?: number}} Member */

/**
 * Runs the jobs of worker/serve.js on workers, which start as they are needed. The smallest job
 * goes first, and long jobs leave one worker to the others.
 */
export class WorkerPool {
  /** @type {Member[]} */
  #members = [];
  /** @type {Job[]} */
  #waiting = [];
  #start;
  #size;

  /**
   * @param {() => Worker} start
   * @param {number} size how many long jobs may run at once
   */
  constructor(start, size) {
    this.#start = start;
    this.#size = size;
  }

  /**
   * @param {string} name
   * @param {unknown} request
   * @param {object} options
   * @param {AbortSignal} options.signal ends the job, and a long one's worker
   * @param {number} [options.pixels] how much work it is; without this the job is long
   * @param {(fraction: number) => void} [options.onProgress]
   * @param {(load: Promise<unknown>) => void} [options.onAsset] hears of each that it waits for
   * @returns {Promise<any>}
   */
  run(name, request, { signal, pixels = LONG_PIXELS, ...listeners }) {
    let abort = () => {};
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      const message = { job: name, request };
      const job = { message, pixels: Math.min(pixels, LONG_PIXELS), ...listeners, resolve, reject };
      abort = () => this.#abort(job, signal.reason);
      signal.addEventListener("abort", abort);
      this.#waiting.push(job);
      this.#waiting.sort((a, b) => a.pixels - b.pixels);
      this.#dispatch();
    }).finally(() => signal.removeEventListener("abort", abort));
  }

  /**
   * @param {Job} job
   * @param {unknown} reason
   */
  #abort(job, reason) {
    job.reject(reason);
    this.#waiting = this.#waiting.filter((other) => other !== job);
    const member = this.#members.find((member) => member.job === job);
    if (member && job.pixels === LONG_PIXELS) {
      this.#end(member);
      this.#dispatch();
    }
  }

  /** A job goes only to a worker that is ready, since a new one's script may be long in coming. */
  #dispatch() {
    for (let job = this.#waiting[0]; job; job = this.#waiting[0]) {
      const long = this.#members.filter((member) => member.job?.pixels === LONG_PIXELS);
      if (job.pixels === LONG_PIXELS && long.length >= this.#size) {
        return;
      }
      const idle = this.#members.find((member) => member.ready && !member.job);
      if (!idle) {
        if (this.#members.length <= this.#size && this.#members.every((member) => member.ready)) {
          this.#add();
        }
        return;
      }
      clearTimeout(idle.timer);
      idle.job = this.#waiting.shift();
      idle.worker.postMessage(job.message);
    }
  }

  #add() {
    try {
      /** @type {Member} */
      const member = { worker: this.#start() };
      this.#members.push(member);
      member.worker.onmessage = ({ data }) => this.#hear(member, data);
      member.worker.onerror = (event) => {
        const error = new Error(event.message ?? "Trigon cannot start its worker");
        member.job?.reject(error);
        this.#end(member);
        this.#failIfEmpty(error);
      };
    } catch (thrown) {
      this.#failIfEmpty(thrown);
    }
  }

  /** @param {unknown} reason */
  #failIfEmpty(reason) {
    for (const job of this.#members.length === 0 ? this.#waiting.splice(0) : []) {
      job.reject(reason);
    }
  }

  /**
   * A worker that neither reports progress nor asks for an asset has started, or has done its job.
   * @param {Member} member
   * @param {any} message
   */
  #hear(member, { progress, asset, result, error }) {
    const { worker, job } = member;
    if (progress !== undefined) {
      job?.onProgress?.(progress);
    } else if (asset) {
      const answer = sharedAsset(asset).then(
        (bytes) => worker.postMessage({ asset, bytes }),
        (thrown) => worker.postMessage({ asset, failure: messageOf(thrown) }),
      );
      job?.onAsset?.(answer);
    } else {
      if (error) {
        const { message, reason, offset } = error;
        job?.reject(reason ? new TrigonError(message, reason, offset) : new Error(message));
      } else {
        job?.resolve(result);
      }
      member.ready = true;
      member.job = undefined;
      member.timer = setTimeout(() => this.#end(member), IDLE_MILLISECONDS);
      this.#dispatch();
    }
  }

  /** @param {Member} member */
  #end(member) {
    member.worker.onmessage = null;
    member.worker.terminate();
    this.#members = this.#members.filter((other) => other !== member);
  }
}
