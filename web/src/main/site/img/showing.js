import { messageOf } from "../lib/errors.js";
import { chooseCandidate } from "./candidates.js";
import { stagesOf } from "./stages.js";
import { BLANK, putStandIn, removeStandIn } from "./stand-in.js";

/** @import { Candidate, Offer } from "./candidates.js" */
/** @import { Stage } from "./stages.js" */

/** Keeps one image showing the file that its markup asks for. */
export class Showing {
  #image;
  /** @type {Offer[]} */
  #offers = [];
  /** @type {Candidate | undefined} */
  #candidate;
  /** Counts the choices of a candidate, so that one which is overtaken can tell. */
  #choices = 0;
  #control = new AbortController();
  /**
   * Only a picture that is "ready" has events for the page, and a "failed" one is the browser's.
   * @type {"loading" | "ready" | "failed"}
   */
  #state = "loading";
  /** @type {{source: Blob | string, url: string, candidate?: Candidate} | undefined} */
  #standIn;
  /** Whether a finished picture shows. It stays until the next is ready. */
  #hasPicture;
  /** Whether the browser has loaded anything into the image, which for a lazy one it puts off. */
  #isWanted;
  #wake = () => {};

  /**
   * @param {HTMLImageElement} image
   * @param {string} [earlier] the address of the picture that the browser last loaded into it
   */
  constructor(image, earlier) {
    this.#image = image;
    this.#isWanted = image.complete && image.naturalWidth > 0;
    this.#hasPicture = this.#isWanted || Boolean(earlier);
    if (!this.#isWanted) {
      this.#display(earlier ?? BLANK);
    }
  }

  get isUnfinished() {
    return this.#state === "loading" || !this.#image.complete;
  }

  /**
   * Follows a change of the markup.
   * @param {Offer[]} offers
   * @param {boolean} retry whether to try again what has failed
   */
  follow(offers, retry) {
    const changed = JSON.stringify(offers) !== JSON.stringify(this.#offers);
    const failed = this.#state === "failed";
    if (changed || (failed && retry)) {
      this.#offers = offers;
      const urls = offers.flatMap(({ candidates }) => candidates.map(({ url }) => url));
      if (failed || !urls.includes(this.#candidate?.url ?? "")) {
        this.#restart(undefined);
      }
      this.review();
    }
    this.#redisplay();
  }

  /** Chooses the candidate anew, as after a resize. */
  async review() {
    const choice = ++this.#choices;
    const candidate = await chooseCandidate(this.#offers, this.#image);
    if (choice !== this.#choices) {
      return;
    }
    if (!candidate) {
      this.#candidate = undefined;
      this.#giveUp();
    } else if (candidate.url !== this.#candidate?.url) {
      this.#load(candidate);
    } else {
      // The same file may have another descriptor or layout.
      Object.assign(this.#candidate, candidate);
      this.#redisplay();
      this.#wake();
    }
  }

  /**
   * Hears a load or error event of the image, and says whether to keep it from the page.
   * @param {Event} event
   */
  hides({ type }) {
    this.#isWanted = true;
    this.#wake();
    if (type === "error" && this.#state === "ready" && this.#candidate?.isTrigon) {
      console.error(
        `Trigon cannot show ${this.#candidate.url}: the browser refuses its blob: image`,
      );
      this.#giveUp();
      return true;
    }
    const isStale = type === "load" && this.#image.currentSrc !== this.#standIn?.url;
    return this.#state === "loading" || (this.#state === "ready" && isStale);
  }

  stop() {
    this.#choices++;
    this.#control.abort();
    this.#release();
  }

  /** @param {Candidate | undefined} candidate */
  #restart(candidate) {
    this.#control.abort();
    this.#control = new AbortController();
    this.#candidate = candidate;
    if (this.#state === "failed") {
      this.#display(BLANK);
    }
    this.#state = "loading";
  }

  /** @param {Candidate} candidate */
  async #load(candidate) {
    this.#restart(candidate);
    const image = this.#image;
    const { signal } = this.#control;
    if (!candidate.isTrigon) {
      this.#finish(candidate.url);
      return;
    }
    if (this.#standIn?.source === BLANK) {
      this.#standIn.candidate = candidate;
      this.#redisplay();
    }
    try {
      await this.#until(() => image.loading !== "lazy" || this.#isWanted, signal);
      for await (const stage of stagesOf(candidate.url, {
        signal,
        credentials: image.crossOrigin === "use-credentials" ? "include" : "same-origin",
        referrerPolicy: /** @type {ReferrerPolicy} */ (image.referrerPolicy),
        priority: image.fetchPriority === "high" ? "high" : "low",
      })) {
        signal.throwIfAborted();
        await this.#showStage(stage, signal);
      }
    } catch (thrown) {
      if (!signal.aborted) {
        console.error(`Trigon cannot show ${candidate.url}: ${messageOf(thrown)}`);
        // An overview that was once large enough is better than no picture.
        if (this.#state === "loading") {
          this.#giveUp();
        }
      }
    }
  }

  /**
   * Returns when the next stage is needed.
   * @param {Stage} stage
   * @param {AbortSignal} signal
   */
  async #showStage({ picture, copy, pause }, signal) {
    if (!copy) {
      this.#finish(picture);
      return;
    }
    if (!this.#hasPicture) {
      this.#display(picture, this.#candidate);
      // The image's box may depend on the picture's size.
      await this.#until(() => !pause || this.#image.complete, signal);
    }
    if (pause && this.#image.clientWidth > 0 && !this.#outgrows(copy)) {
      pause();
      this.#finish(picture);
      await this.#until(() => this.#outgrows(copy), signal);
    }
  }

  /** @param {{width: number, height: number}} copy */
  #outgrows(copy) {
    const { width, height } = this.#image.getBoundingClientRect();
    const lack = Math.max(
      width * devicePixelRatio - copy.width,
      height * devicePixelRatio - copy.height,
    );
    return lack >= 1 || getComputedStyle(this.#image).objectFit === "none";
  }

  /**
   * Waits for a condition, which is tried after each event of the image and each review.
   * @param {() => boolean} condition
   * @param {AbortSignal} signal
   */
  async #until(condition, signal) {
    while (!condition()) {
      await new Promise((resolve) => {
        this.#wake = () => resolve(undefined);
      });
      signal.throwIfAborted();
    }
  }

  /** @param {Blob | string} source */
  #finish(source) {
    this.#state = "ready";
    this.#hasPicture = true;
    this.#display(source, this.#candidate);
  }

  /** The browser now follows the markup itself: to a fallback, or to the alt text and an error. */
  #giveUp() {
    this.#control.abort();
    this.#release();
    this.#state = "failed";
    this.#hasPicture = false;
    removeStandIn(this.#image);
  }

  /**
   * @param {Blob | string} source a picture or its address
   * @param {Candidate} [candidate]
   */
  #display(source, candidate) {
    this.#release();
    const url = source instanceof Blob ? URL.createObjectURL(source) : source;
    this.#standIn = { source, url, candidate };
    this.#redisplay();
  }

  #redisplay() {
    if (this.#standIn) {
      putStandIn(this.#image, this.#standIn.url, this.#standIn.candidate);
    }
  }

  #release() {
    if (this.#standIn?.source instanceof Blob) {
      URL.revokeObjectURL(this.#standIn.url);
    }
    this.#standIn = undefined;
  }
}
