/** The first download's head start ends if its server is silent for this long. */
const PATIENCE_MILLISECONDS = 1000;

/** @type {Promise<unknown> | undefined} */
let headStart;

/**
 * A file that arrives bit by bit.
 *
 * A page's first download has a head start, in which the decoder fetches what that file needs. The
 * others would share a slow line with the decoder, and over HTTP/1.1 hold every connection.
 */
export class Download {
  length = 0;
  done = false;
  /** Lets the other downloads begin, if this is the first. */
  endHeadStart = () => {};
  /** @type {BlobPart[]} */
  #parts = [];
  #onBytes = () => {};
  #end;

  /**
   * @param {string} url
   * @param {RequestInit} options
   */
  constructor(url, options) {
    this.#end = Promise.resolve(headStart).then(() => this.#receive(url, options));
    this.#end.catch(() => this.endHeadStart());
    headStart ??= new Promise((resolve) => {
      this.endHeadStart = () => resolve(undefined);
    });
  }

  /**
   * @param {string} url
   * @param {RequestInit} options
   */
  async #receive(url, options) {
    const response = await fetch(url, options);
    if (!response.ok || !response.body) {
      throw new Error(`HTTP status ${response.status}`);
    }
    const reader = response.body.getReader();
    for (let part = await reader.read(); !part.done; part = await reader.read()) {
      this.#parts.push(part.value);
      this.length += part.value.length;
      this.#onBytes();
    }
    this.done = true;
  }

  /**
   * Returns what has arrived, once that is so many bytes or the whole file.
   * @param {number} length
   */
  async reach(length) {
    while (this.length < length && !this.done) {
      const timer = setTimeout(this.endHeadStart, PATIENCE_MILLISECONDS);
      await new Promise((resolve, reject) => {
        this.#onBytes = () => resolve(undefined);
        this.#end.then(resolve, reject);
      });
      clearTimeout(timer);
    }
    const start = new Blob(this.#parts);
    this.#parts = [start];
    return start;
  }
}
