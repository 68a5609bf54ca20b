// Reads the files that an image's markup offers, and lets the browser choose among them.

import { BLANK, isStandIn, pictureOf, srcsetOf } from "./stand-in.js";

const TRIGON_TYPE = /^\s*image\/x-trigon\s*(;|$)/i;

/** The last form is a file that a bundler has inlined. */
const TRIGON_ADDRESS = /^[^?#]*\.tri($|[?#])|#\.tri$|^data:[^,]*;base64,iVRSS/i;

/** An address runs up to white space, and commas at its end leave it without a descriptor. */
const SRCSET_ENTRY = /([^\s,]\S*?)(?:,+(?=\s|$)|(?=\s|$)([^,]*))/g;

/**
 * @typedef {object} Candidate
 * @property {string} url
 * @property {string} descriptor such as "2x" or "800w", or empty
 * @property {boolean} isTrigon
 * @property {Record<string, string | null>} layout its element's sizes, width and height
 */

/** @typedef {{media: string, type: string, candidates: Candidate[]}} Offer */

/**
 * Returns what each source of the image's picture offers, and last what the image does.
 * @param {HTMLImageElement} image
 * @returns {Offer[]}
 */
export function offersOf(image) {
  const siblings = [...(pictureOf(image)?.children ?? [image])];
  return siblings
    .slice(0, siblings.indexOf(image) + 1)
    .filter((element) => element === image || (element.matches("source") && !isStandIn(element)))
    .map((element) => {
      const [media, type] = ["media", "type"].map(
        (name) => (element !== image && element.getAttribute(name)) || "",
      );
      const typed = TRIGON_TYPE.test(type);
      const entries = Array.from(
        srcsetOf(element).matchAll(SRCSET_ENTRY),
        ([, url, descriptor = ""]) => [url, descriptor.trim()],
      );
      if (
        element === image &&
        image.getAttribute("src") &&
        !entries.some(([, descriptor]) => descriptor.endsWith("w"))
      ) {
        entries.push([image.src, ""]);
      }
      const names = element === image ? ["sizes"] : ["sizes", "width", "height"];
      const layout = Object.fromEntries(names.map((name) => [name, element.getAttribute(name)]));
      const candidates = entries.map(([address, descriptor]) => {
        const url = URL.parse(address, image.baseURI)?.href ?? address;
        return { url, descriptor, isTrigon: typed || TRIGON_ADDRESS.test(url), layout };
      });
      return { media, type: typed ? "" : type, candidates };
    });
}

/**
 * Returns the candidate that the browser would take if it knew Trigon. It is asked with a copy of
 * the markup in which each address is that of a blank picture.
 * @param {Offer[]} offers
 * @param {HTMLImageElement} image
 * @returns {Promise<Candidate | undefined>}
 */
export async function chooseCandidate(offers, image) {
  if (offers.length === 1 && offers[0].candidates.length === 1) {
    return offers[0].candidates[0];
  }
  /** @type {Map<string, Candidate>} */
  const blanks = new Map();
  const picture = document.createElement("picture");
  const probe = new Image();
  for (const { media, type, candidates } of offers) {
    const entries = candidates.map((candidate) => {
      const blank = URL.createObjectURL(BLANK);
      blanks.set(blank, candidate);
      return `${blank} ${candidate.descriptor}`;
    });
    // The copy has no box for "auto" to measure.
    const sizes = (candidates[0]?.layout.sizes ?? "").replace(/^\s*auto\b/i, (auto) =>
      image.loading === "lazy" && image.clientWidth ? `${image.clientWidth}px` : auto,
    );
    const source = picture.appendChild(document.createElement("source"));
    Object.assign(source, { media, sizes, srcset: entries.join(", ") }, type && { type });
  }
  await new Promise((resolve) => {
    probe.onload = probe.onerror = resolve;
    // This is taken if no source is, so that an event always comes.
    picture.appendChild(probe).src = "data:,";
  });
  const chosen = blanks.get(probe.currentSrc);
  probe.remove();
  for (const blank of blanks.keys()) {
    URL.revokeObjectURL(blank);
  }
  return chosen;
}
