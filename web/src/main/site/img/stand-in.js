// Puts a picture of ours in front of those that an image's markup offers: as the first source of its
// picture element, or else as its srcset. The marks are attributes, so that a copy inherits them.

/** @import { Candidate } from "./candidates.js" */

/** Holds the srcset that we have given to an element. */
const OURS = "data-trigon";

/** Holds the page's srcset, where ours has replaced it. */
const THE_PAGES = "data-trigon-srcset";

/** Takes no room, and keeps the browser from showing a broken image. */
export const BLANK = new Blob(['<svg xmlns="http://www.w3.org/2000/svg" width="0" height="0"/>'], {
  type: "image/svg+xml",
});

/** @param {HTMLImageElement} image */
export function pictureOf({ parentElement }) {
  return parentElement?.localName === "picture" ? parentElement : undefined;
}

/** @param {Element} element */
export function isStandIn(element) {
  return element.getAttribute("srcset") === (element.getAttribute(OURS) ?? undefined);
}

/**
 * Returns the srcset that the page has written.
 * @param {Element} element
 */
export function srcsetOf(element) {
  return element.getAttribute(isStandIn(element) ? THE_PAGES : "srcset") ?? "";
}

/** @param {HTMLImageElement} image */
function ourSource(image) {
  return pictureOf(image)?.querySelector(`source[${OURS}]`);
}

/**
 * Sets or removes attributes, and leaves alone those that are as they should be.
 * @param {Element} element
 * @param {Record<string, string | null>} attributes
 */
function setAttributes(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === null) {
      element.removeAttribute(name);
    } else if (value !== element.getAttribute(name)) {
      element.setAttribute(name, value);
    }
  }
}

/**
 * @param {HTMLImageElement} image
 * @param {string} url
 * @param {Candidate} [candidate] gives the picture its density
 */
export function putStandIn(image, url, candidate) {
  const descriptor = candidate?.descriptor ?? "";
  let srcset = `${url} ${descriptor}`.trim();
  const picture = pictureOf(image);
  if (picture) {
    const source = ourSource(image) ?? document.createElement("source");
    const layout = { sizes: null, width: null, height: null, ...candidate?.layout };
    setAttributes(source, { ...layout, [OURS]: srcset, srcset });
    if (picture.firstElementChild !== source) {
      picture.prepend(source);
    }
  } else {
    // Without an entry for 1x, the browser could go back to src.
    srcset += descriptor.endsWith("x") && image.getAttribute("src") ? `, ${url}` : "";
    setAttributes(image, { [THE_PAGES]: srcsetOf(image) || null, [OURS]: srcset, srcset });
  }
}

/** @param {HTMLImageElement} image */
export function removeStandIn(image) {
  const ours = (ourSource(image) ?? image).getAttribute(OURS);
  if (ours) {
    // Chromium would keep the stand-in's density for a plain src, so first that becomes 1.
    putStandIn(image, ours.split(" ")[0]);
    ourSource(image)?.remove();
    setAttributes(image, { srcset: srcsetOf(image) || null, [OURS]: null, [THE_PAGES]: null });
  }
}
