// The viewer's worker.

import { callWasm } from "../lib/wasm.js";
import { decode, encode } from "../trigon.js";
import { serve } from "../worker/serve.js";
import { pngToKeep } from "./save-png.js";

serve({
  encode: async ({ pixels, options }, onProgress) =>
    new Blob([await encode(pixels, { ...options, onProgress })]),
  mesh: async (file) => {
    const { blocks } = await callWasm("encoder", "mesh", { file: await file.arrayBuffer() });
    return new Int32Array(blocks.buffer);
  },
  save: async (file, onProgress) => pngToKeep(await decode(file, { onProgress })),
});
