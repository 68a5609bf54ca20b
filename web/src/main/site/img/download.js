/** How long the first download's server, or the decoder's, may be silent before others go ahead. */
const PATIENCE_MILLISECONDS = 1000;

/** A browser opens so many connections to a server of HTTP/1.1. */
const CONNECTIONS = 6;

/** How many downloads are under way. */
let underWay = 0;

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
  /** @type {{control: AbortController, end: Promise<void>} | undefined} */
  #transfer;
  #turn = headStart;
  #url;
  #options;

  /**
   * @param {string} url
   * @param {RequestInit & {signal: AbortSignal}} options
   */
  constructor(url, options) {
    this.#url = url;
    this.#options = options;
    headStart ??= new Promise((resolve) => {
      this.endHeadStart = () => resolve(undefined);
    });
  }

  /** Gives up the connection until more bytes are asked for. */
  pause() {
    this.#transfer?.control.abort();
    this.#transfer = undefined;
  }

  /**
   * Pauses if something of the decoder's is late, and downloads may be holding every connection.
   * @param {Promise<unknown>} load
   */
  makeWayFor(load) {
    const timer = setTimeout(() => underWay >= CONNECTIONS && this.pause(), PATIENCE_MILLISECONDS);
    load.finally(() => clearTimeout(timer));
  }

  /** @param {AbortSignal} pause */
  async #receive(pause) {
    await this.#turn;
    underWay++;
    try {
      const response = await fetch(this.#url, {
        ...this.#options,
        signal: AbortSignal.any([this.#options.signal, pause]),
        headers: this.length > 0 ? { Range: `bytes=${this.length}-` } : {},
      });
      if (!response.ok || !response.body) {
        throw new Error(`HTTP status ${response.status}`);
      }
      const reader = response.body.getReader();
      // A server that ignores the range sends the start again.
      let position = response.status === 206 ? this.length : 0;
      for (let part = await reader.read(); !part.done; part = await reader.read()) {
        const fresh = part.value.subarray(this.length - position);
        position += part.value.length;
        this.#parts.push(fresh);
        this.length += fresh.length;
        this.#onBytes();
      }
      this.done = true;
    } finally {
      underWay--;
    }
  }

  /**
   * Returns what has arrived, once that is so many bytes or the whole file.
   * @param {number} length
   */
  async reach(length) {
    while (this.length < length && !this.done) {
      const control = new AbortController();
      this.#transfer ??= { control, end: this.#receive(control.signal) };
      const { end } = this.#transfer;
      const timer = setTimeout(this.endHeadStart, PATIENCE_MILLISECONDS);
      await new Promise((resolve, reject) => {
        this.#onBytes = () => resolve(undefined);
        end.then(resolve, reject);
      });
      clearTimeout(timer);
    }
    const start = new Blob(this.#parts);
    this.#parts = [start];
    return start;
  }
}
