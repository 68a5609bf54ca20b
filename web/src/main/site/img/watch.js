// Gives each image that offers a Trigon file a Showing, and tells that what happens on the page.

import { messageOf } from "../lib/errors.js";
import { checkSupport } from "../lib/support.js";
import { offersOf } from "./candidates.js";
import { prepareForPrinting } from "./printing.js";
import { Showing } from "./showing.js";
import { removeStandIn } from "./stand-in.js";

const WATCHED_ATTRIBUTES = ["src", "srcset", "sizes", "media", "type", "width", "height"];

/** While sizes change, candidates are chosen anew at most this often. */
const REVIEW_MILLISECONDS = 100;

export class Watcher {
  /** @type {WeakMap<HTMLImageElement, Showing>} */
  #showings = new WeakMap();
  /**
   * The address of the picture that the browser itself last loaded into an image.
   * @type {WeakMap<HTMLImageElement, string>}
   */
  #loaded = new WeakMap();
  /** @type {Set<WeakRef<Document | ShadowRoot>>} */
  #roots = new Set();
  /** @type {Map<string, MediaQueryList>} */
  #queries = new Map();
  /** @type {Set<Element>} */
  #toReview = new Set();
  #changes = new MutationObserver((records) => records.forEach(this.#follow, this));
  #sizes = new ResizeObserver((entries) => this.#review(entries.map(({ target }) => target)));
  /** Why the codec cannot run here, if it cannot. */
  #lack = "";

  constructor() {
    try {
      checkSupport();
    } catch (thrown) {
      this.#lack = messageOf(thrown);
    }
    addEventListener("resize", this.#reviewAll);
    prepareForPrinting(() =>
      this.#images().filter((image) => this.#showings.get(image)?.isUnfinished),
    );
  }

  /** @param {Document | ShadowRoot} root */
  watch(root) {
    if (this.#lack) {
      console.error(this.#lack);
      return;
    }
    this.#roots.add(new WeakRef(root));
    root.addEventListener("load", this.#hear, true);
    root.addEventListener("error", this.#hear, true);
    this.#changes.observe(root, {
      subtree: true,
      childList: true,
      attributeFilter: WATCHED_ATTRIBUTES,
    });
    this.#updateWithin(root);
  }

  /** @param {MutationRecord} record */
  #follow({ target, attributeName, addedNodes, removedNodes }) {
    if (target instanceof HTMLImageElement) {
      this.#update(target, attributeName === "src");
    }
    const picture = target instanceof HTMLSourceElement ? target.parentNode : target;
    const pictures = picture instanceof HTMLPictureElement ? [picture] : [];
    for (const node of [...pictures, ...addedNodes, ...removedNodes]) {
      this.#updateWithin(node);
    }
  }

  /** @param {Node} node */
  #updateWithin(node) {
    if (node instanceof HTMLImageElement) {
      this.#update(node);
    } else if ("querySelectorAll" in node) {
      for (const image of /** @type {ParentNode} */ (node).querySelectorAll("img")) {
        this.#update(image);
      }
    }
  }

  /** @param {HTMLImageElement} image */
  #update(image, retry = false) {
    const offers = image.isConnected ? offersOf(image) : [];
    let showing = this.#showings.get(image);
    if (offers.some(({ candidates }) => candidates.some(({ isTrigon }) => isTrigon))) {
      if (!showing) {
        showing = new Showing(image, this.#loaded.get(image));
        this.#showings.set(image, showing);
        this.#loaded.delete(image);
        this.#sizes.observe(image);
      }
      showing.follow(offers, retry);
      for (const { media } of offers) {
        this.#listenTo(media);
      }
      return;
    }
    showing?.stop();
    this.#showings.delete(image);
    this.#sizes.unobserve(image);
    // A removed image keeps its stand-in, since it would otherwise try src and report an error.
    if (image.isConnected) {
      removeStandIn(image);
      if (image.complete && !showing) {
        this.#noteLoaded(image);
      }
    }
  }

  /** @param {HTMLImageElement} image */
  #noteLoaded(image) {
    if (image.naturalWidth > 0) {
      this.#loaded.set(image, image.currentSrc);
    } else {
      this.#loaded.delete(image);
    }
  }

  /** @param {Event} event */
  #hear = (event) => {
    if (event.target instanceof HTMLImageElement) {
      const showing = this.#showings.get(event.target);
      if (!showing) {
        this.#noteLoaded(event.target);
      } else if (showing.hides(event)) {
        event.stopImmediatePropagation();
      }
    }
  };

  #images() {
    return [...this.#roots].flatMap((reference) => {
      const root = reference.deref();
      if (!root) {
        this.#roots.delete(reference);
      }
      return [...(root?.querySelectorAll("img") ?? [])];
    });
  }

  /** @param {string} media */
  #listenTo(media) {
    if (!this.#queries.has(media)) {
      const query = matchMedia(media);
      query.addEventListener("change", this.#reviewAll);
      this.#queries.set(media, query);
    }
  }

  #reviewAll = () => this.#review(this.#images());

  /** @param {Element[]} images */
  #review(images) {
    this.#listenTo(`(resolution: ${devicePixelRatio}dppx)`);
    if (this.#toReview.size === 0) {
      setTimeout(() => {
        for (const image of this.#toReview) {
          this.#showings.get(/** @type {HTMLImageElement} */ (image))?.review();
        }
        this.#toReview.clear();
      }, REVIEW_MILLISECONDS);
    }
    for (const image of images) {
      this.#toReview.add(image);
    }
  }
}
