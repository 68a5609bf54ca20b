// The viewer's worker.

import { decode, encode } from "../trigon.js";
import { callOnPage, serve } from "../worker/serve.js";
import { pngToKeep } from "./save-png.js";

serve({
  encode: async ({ pixels, options }, onProgress) =>
    new Blob([await encode(pixels, { ...options, onProgress })]),
  mesh: async (request) =>
    new Int32Array((await callOnPage("encoder", "mesh", request)).blocks.buffer),
  save: async ({ file, page }, onProgress) => pngToKeep(await decode(file, { page, onProgress })),
});
