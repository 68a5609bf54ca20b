// The codec for browsers and Node. trigon.d.ts describes it.

import { viewOf } from "./lib/link.js";
import { callWasm } from "./lib/wasm.js";

export { TrigonError } from "./lib/errors.js";

/**
 * @param {string} method
 * @param {import("./trigon.js").Source} source
 * @param {object | undefined} options
 */
async function callDecoder(method, source, options) {
  const file = viewOf(source instanceof Blob ? await source.arrayBuffer() : source, "the file");
  const reply = await callWasm("decoder", method, { file, options });
  reply.metadata ??= {};
  return reply;
}

/** @type {typeof import("./trigon.js").info} */
export function info(file, options) {
  return callDecoder("info", file, options);
}

/** @type {typeof import("./trigon.js").decode} */
export function decode(file, options) {
  return callDecoder("decode", file, options);
}

/** @type {typeof import("./trigon.js").encode} */
export async function encode(source, options) {
  const picture = "data" in source ? fromCanvas(source) : source;
  if (picture.samples?.BYTES_PER_ELEMENT * 8 !== picture.bits) {
    throw new TypeError("samples must be a Uint8Array with bits 8, or a Uint16Array with bits 16");
  }
  const asText = { ...options, alphaQuality: options?.alphaQuality?.toString() };
  return (await callWasm("encoder", "encode", { picture, options: asText })).file;
}

/**
 * Leaves out an alpha channel that is opaque, and the colour of a picture that is grey.
 * @param {import("./trigon.js").CanvasPixels} pixels
 * @returns {import("./trigon.js").Picture}
 */
function fromCanvas({ width, height, data }) {
  if (data.BYTES_PER_ELEMENT !== 1 || data.length !== width * height * 4) {
    throw new TypeError(`data must be the ${width * height * 4} bytes of an RGBA picture`);
  }
  let opaque = true;
  let grey = true;
  for (let i = 0; i < data.length; i += 4) {
    opaque &&= data[i + 3] === 255;
    grey &&= data[i] === data[i + 1] && data[i] === data[i + 2];
  }
  const kept = [...(grey ? [0] : [0, 1, 2]), ...(opaque ? [] : [3])];
  const channels = /** @type {1 | 2 | 3 | 4} */ (kept.length);
  const samples = new Uint8Array(width * height * channels);
  kept.forEach((from, to) => {
    for (let pixel = 0; pixel < width * height; pixel++) {
      samples[pixel * channels + to] = data[pixel * 4 + from];
    }
  });
  return { width, height, channels, bits: 8, samples };
}
