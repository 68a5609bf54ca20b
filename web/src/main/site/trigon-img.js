// Makes <img src="a.tri"> show its picture. The element gets a PNG as its srcset, which outranks src,
// so src stays as the page wrote it.

import { messageOf, TrigonError } from "./lib/errors.js";
import { WorkerPool } from "./lib/pool.js";

/** A download is searched for a preview at this length, and then whenever it has doubled. */
const FIRST_LOOK_BYTES = 16_384;

/** Ends the addresses that we put into a srcset, which a copy of an image inherits. */
const MARK = "#trigon";

/** Takes no room, and keeps the browser from showing a broken image while we decode. */
const BLANK = URL.createObjectURL(
  new Blob(['<svg xmlns="http://www.w3.org/2000/svg" width="0" height="0"/>'], {
    type: "image/svg+xml",
  }),
);

const pool = new WorkerPool("worker.js", Math.min(4, navigator.hardwareConcurrency || 1));

/** @type {WeakMap<HTMLImageElement, Showing>} */
const showings = new WeakMap();

/** The work for one image and one address. */
class Showing {
  /** Until the end, the image's events are about a stand-in and are kept from the page. */
  pending = true;
  srcset = "";
  #url = BLANK;
  #control = new AbortController();

  /** @param {HTMLImageElement} image */
  constructor(image) {
    this.image = image;
    this.src = image.src;
  }

  async start() {
    const { signal } = this.#control;
    this.#display(BLANK);
    try {
      await whenWanted(this.image, signal);
      const png = await pool.run("show", await this.#download(signal), signal);
      signal.throwIfAborted();
      this.pending = false;
      this.#display(URL.createObjectURL(png));
    } catch (thrown) {
      if (!signal.aborted) {
        console.error(`Trigon cannot show ${this.src}: ${messageOf(thrown)}`);
        // The browser now tries src itself, which gives the alt text and the error event.
        this.stop();
        this.srcset = "";
        restore(this.image);
      }
    }
  }

  stop() {
    this.#control.abort();
    this.pending = false;
    this.#release();
  }

  /** @param {AbortSignal} signal */
  async #download(signal) {
    const response = await fetch(this.src, {
      signal,
      credentials: this.image.crossOrigin === "use-credentials" ? "include" : "same-origin",
      referrerPolicy: /** @type {ReferrerPolicy} */ (this.image.referrerPolicy),
    });
    if (!response.ok || !response.body) {
      throw new Error(`HTTP status ${response.status}`);
    }
    const reader = response.body.getReader();
    const parts = [];
    let length = 0;
    let nextLook = FIRST_LOOK_BYTES;
    for (let part = await reader.read(); !part.done; part = await reader.read()) {
      parts.push(part.value);
      length += part.value.length;
      if (length >= nextLook) {
        nextLook = (await this.#showPreview(new Blob(parts), signal)) ? Infinity : 2 * length;
      }
    }
    const file = new Blob(parts);
    if (nextLook !== Infinity) {
      await this.#showPreview(file, signal);
    }
    return file;
  }

  /**
   * Returns false if more of the file is needed.
   * @param {Blob} start
   * @param {AbortSignal} signal
   */
  async #showPreview(start, signal) {
    try {
      const preview = await pool.run("showPreview", start, signal);
      signal.throwIfAborted();
      if (preview) {
        this.#display(URL.createObjectURL(preview.png), preview);
      }
      return true;
    } catch (thrown) {
      if (thrown instanceof TrigonError && thrown.reason === "TRUNCATED") {
        return false;
      }
      throw thrown;
    }
  }

  /**
   * @param {string} url
   * @param {{width: number, fullWidth: number}} [preview] takes the whole picture's room
   */
  #display(url, preview) {
    this.#release();
    this.#url = url;
    // A density below 1x would lose against src.
    this.srcset = `${url}${MARK}${preview ? ` ${preview.width}w` : ""}`;
    if (preview) {
      this.image.sizes = `${preview.fullWidth}px`;
    } else {
      this.image.removeAttribute("sizes");
    }
    this.image.srcset = this.srcset;
  }

  #release() {
    if (this.#url !== BLANK) {
      URL.revokeObjectURL(this.#url);
    }
  }
}

/**
 * Waits until a lazy image is near the viewport.
 * @param {HTMLImageElement} image
 * @param {AbortSignal} signal
 */
async function whenWanted(image, signal) {
  if (image.loading !== "lazy") {
    return;
  }
  await new Promise((resolve) => {
    const end = () => resolve(observer.disconnect());
    const observer = new IntersectionObserver(
      (entries) => entries.some((entry) => entry.isIntersecting) && end(),
      { rootMargin: "100%" },
    );
    observer.observe(image);
    signal.addEventListener("abort", end);
  });
}

/**
 * Takes away our srcset, but not one that the page has set.
 * @param {HTMLImageElement} image
 */
function restore(image) {
  if (image.srcset.startsWith("blob:") && image.srcset.includes(MARK)) {
    image.removeAttribute("srcset");
    image.removeAttribute("sizes");
  }
}

/** @param {HTMLImageElement} image */
function update(image) {
  const current = showings.get(image);
  if (current?.src === image.src && current.srcset === image.srcset && image.isConnected) {
    return;
  }
  current?.stop();
  showings.delete(image);
  // A removed image keeps our srcset, since it would otherwise try src and report an error.
  if (image.isConnected) {
    restore(image);
    if (!image.srcset && /^[^?#]*\.tri($|[?#])|#\.tri$/i.test(image.src)) {
      const showing = new Showing(image);
      showings.set(image, showing);
      showing.start();
    }
  }
}

/** @param {Node} node */
function updateWithin(node) {
  if (node instanceof HTMLImageElement) {
    update(node);
  } else if ("querySelectorAll" in node) {
    /** @type {ParentNode} */ (node).querySelectorAll("img").forEach(update);
  }
}

/** @param {Event} event */
function hideWhilePending(event) {
  if (event.target instanceof HTMLImageElement && showings.get(event.target)?.pending) {
    event.stopImmediatePropagation();
  }
}

const changes = new MutationObserver((records) => {
  for (const record of records) {
    const nodes =
      record.type === "attributes"
        ? [record.target]
        : [...record.addedNodes, ...record.removedNodes];
    nodes.forEach(updateWithin);
  }
});

/** @type {typeof import("./trigon-img.js").watch} */
export function watch(root) {
  root.addEventListener("load", hideWhilePending, true);
  root.addEventListener("error", hideWhilePending, true);
  changes.observe(root, { subtree: true, childList: true, attributeFilter: ["src", "srcset"] });
  updateWithin(root);
}

watch(document);
