// Puts what a file says into words.

import { find } from "./dom.js";

const CHANNEL_NAMES = ["Grey", "Grey and alpha", "RGB", "RGBA"];
const SHAPE_NAMES = { b2: "Triangles", dct: "DCT blocks", mixed: "Triangles and DCT blocks" };
const MOST_TEXTS = 50;
const MOST_LETTERS = 2000;

/** @param {number} bytes */
export function sizeInWords(bytes) {
  if (bytes < 1000) {
    return `${bytes} bytes`;
  }
  return bytes < 999_950 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(2)} MB`;
}

/**
 * Compares like with like: not a changed picture, and not the metadata that is left behind.
 * @param {number | undefined} size
 * @param {number} sourceSize
 * @param {import("./source.js").Source} source
 */
export function savingInWords(size, sourceSize, { changes, pictureBytes }) {
  if (!size || changes.length > 0) {
    return `${size ? "Not comparable with" : "From"} the source's ${sizeInWords(sourceSize)}`;
  }
  const without = pictureBytes < 0.99 * sourceSize ? " without its metadata" : "";
  return `${((100 * size) / pictureBytes).toFixed(1)}% of the source's ${sizeInWords(pictureBytes)}${without}`;
}

/** @param {string[]} changes */
export function changesInWords(changes) {
  const list = new Intl.ListFormat("en-GB").format(changes);
  return list && `The browser changed the picture before Trigon got it: it ${list}.`;
}

/** @param {string} text */
function shortened(text) {
  return text.length > MOST_LETTERS ? `${text.slice(0, MOST_LETTERS)}…` : text;
}

/** @param {import("../trigon.js").Metadata} metadata */
function colourInWords({ cicp, iccProfile }) {
  if (cicp) {
    return `cICP ${cicp.primaries}/${cicp.transfer}/${cicp.matrix}, ${cicp.fullRange ? "full" : "narrow"} range`;
  }
  return iccProfile ? `ICC profile, ${sizeInWords(iccProfile.length)}` : "sRGB";
}

/**
 * @param {import("../trigon.js").FileInfo} facts
 * @returns {[string, string | undefined][]}
 */
function rowsOf({
  width,
  height,
  channels,
  bits,
  size,
  version,
  lossyAlpha,
  reversibleJpeg,
  quality,
  transform,
  preview,
  overviews,
  metadata,
}) {
  const { exif, xmp, iptc, density, texts = [] } = metadata;
  const exact = reversibleJpeg ? "Reversible JPEG" : "Lossless";
  const round = (/** @type {number} */ value) => Number(value.toFixed(2));
  return [
    ["Pixels", `${width} × ${height}`],
    ["Channels", `${CHANNEL_NAMES[channels - 1]}, ${bits} bits`],
    ["Size", `${size.toLocaleString("en")} bytes`],
    ["Bits per pixel", ((8 * size) / (width * height)).toFixed(3)],
    ["Coding", transform ? `${SHAPE_NAMES[transform]}, quality ${quality ?? 0}` : exact],
    ["Alpha", channels % 2 === 0 ? (lossyAlpha ? "Lossy" : "Exact") : undefined],
    ["Format", `Version ${version}`],
    ["Colour", colourInWords(metadata)],
    ["Preview", preview && `${preview.width} × ${preview.height}`],
    ["Overviews", overviews?.map((copy) => `${copy.width} × ${copy.height}`).join("\n")],
    ["Density", density && `${round(density.horizontal)} × ${round(density.vertical)} per inch`],
    ["Exif", exif && sizeInWords(exif.length)],
    ["XMP", xmp && sizeInWords(xmp.length)],
    ["IPTC", iptc && sizeInWords(iptc.length)],
    ...texts
      .slice(0, MOST_TEXTS)
      .map(({ keyword, text }) => /** @type {[string, string]} */ ([keyword, text])),
    ["More texts", texts.length > MOST_TEXTS ? String(texts.length - MOST_TEXTS) : undefined],
  ];
}

/** @param {import("../trigon.js").FileInfo | undefined} facts */
export function showFacts(facts) {
  const list = find("#facts");
  list.replaceChildren();
  find("#file-facts").hidden = !facts;
  find("#file-facts h2").textContent = facts && facts.pages > 1 ? "This page" : "File";
  for (const [term, value] of facts ? rowsOf(facts) : []) {
    if (value !== undefined) {
      list.appendChild(document.createElement("dt")).textContent = shortened(term);
      list.appendChild(document.createElement("dd")).textContent = shortened(value);
    }
  }
}
