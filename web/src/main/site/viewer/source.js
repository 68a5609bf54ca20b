// Reads other formats as far as the browser can, and finds what it changes on the way.

import { structureOf } from "./formats.js";

/**
 * @typedef {object} Source
 * @property {ImageData} pixels as they are shown: upright, in sRGB and at 8 bits
 * @property {Blob} still shows those pixels
 * @property {string[]} changes how they differ from the file's, each to follow "it"
 * @property {number} pictureBytes the file's size without its metadata
 */

const JPEG_END = Uint8Array.of(0xff, 0xd9);

/** @param {File} file */
export async function isTrigonFile(file) {
  const start = new DataView(await file.slice(0, 4).arrayBuffer());
  return start.byteLength === 4 && start.getUint32(0) === 0x89545249;
}

/**
 * @param {File} file
 * @returns {Promise<Source | undefined>} nothing if it is no picture of a known format
 */
export async function readSource(file) {
  const structure = await structureOf(file);
  const { name, lacksEnd } = structure;
  if (structure.isCutShort || (lacksEnd && (await dependsOnWhatFollows(file)))) {
    throw new Error(`the ${name} file is cut short`);
  }
  const type = name === "SVG" ? "image/svg+xml" : file.type;
  const whole = new Blob(lacksEnd ? [file, JPEG_END] : [file], { type });
  const image = await loadImage(whole);
  if (!image && !name) {
    return undefined;
  }
  const canvas = image && draw(image);
  if (!canvas) {
    throw new Error(whyUnread(structure, image));
  }
  const { pixels, context } = canvas;
  const stored = name !== "SVG" && (await pixelsAsStored(whole));
  const changes = Object.entries({
    "drew the SVG's shapes as pixels": name === "SVG",
    "kept only one frame of the animation": structure.isAnimated,
    "cut 16 bits to 8": structure.isDeep,
    "converted the colours to sRGB": structure.isCmyk || (stored && !areEqual(stored, pixels)),
    "rounded the colour of pixels that are not opaque": !isOpaque(pixels),
    "may have dropped bits or frames": name !== "SVG" && !structure.isWalked,
  }).flatMap(([change, holds]) => (holds ? [change] : []));
  return {
    pixels,
    // An animation or a drawing is compared as the pixels that were encoded.
    still: name === "JPEG" ? whole : await context.canvas.convertToBlob(),
    changes,
    pictureBytes: file.size - (structure.otherBytes ?? 0),
  };
}

/**
 * @param {import("./formats.js").Structure} structure
 * @param {HTMLImageElement | undefined} image
 */
function whyUnread({ name, isWalked }, image) {
  if (name === "SVG") {
    return "an SVG is a drawing, and this browser gives no pixels for this one; export it as a PNG";
  }
  if (image) {
    return `this browser has no canvas of ${image.width} × ${image.height} pixels; use "trigon encode"`;
  }
  if (isWalked) {
    return `the ${name} file is damaged, or of a kind or size that this browser cannot read`;
  }
  return `this browser cannot read ${name}${name === "TIFF" ? '; use "trigon encode"' : ""}`;
}

/**
 * @param {Blob} file
 * @returns {Promise<HTMLImageElement | undefined>}
 */
function loadImage(file) {
  const image = new Image();
  image.src = URL.createObjectURL(file);
  return new Promise((resolve) => {
    image.onload = () => resolve(image);
    image.onerror = () => resolve(undefined);
  }).finally(() => URL.revokeObjectURL(image.src));
}

/** @param {HTMLImageElement | ImageBitmap} image */
function draw(image) {
  const { width, height } = image;
  try {
    const context = new OffscreenCanvas(width, height).getContext("2d", {
      willReadFrequently: true,
    });
    context?.drawImage(image, 0, 0, width, height);
    const pixels = context?.getImageData(0, 0, width, height);
    return context && pixels && !context.isContextLost?.() ? { pixels, context } : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Returns the pixels with no conversion of their colours.
 * @param {Blob} file
 */
function pixelsAsStored(file) {
  return createImageBitmap(file, { colorSpaceConversion: "none" }).then(
    (bitmap) => draw(bitmap)?.pixels,
    () => undefined,
  );
}

/**
 * Says whether a JPEG without its end marker also lacks pixels, which other bytes would then fill.
 * @param {Blob} file
 */
async function dependsOnWhatFollows(file) {
  const [first, second] = await Promise.all(
    [0x00, 0xa5].map((fill) =>
      pixelsAsStored(new Blob([file, new Uint8Array(1024).fill(fill), JPEG_END])),
    ),
  );
  return !first || !second || !areEqual(first, second);
}

/**
 * @param {ImageData} first
 * @param {ImageData} second
 */
function areEqual(first, second) {
  const others = new Int32Array(second.data.buffer);
  return new Int32Array(first.data.buffer).every((pixel, i) => pixel === others[i]);
}

/** @param {ImageData} pixels */
function isOpaque({ data }) {
  return new Uint32Array(data.buffer).every((_, i) => data[4 * i + 3] === 255);
}
