// Finds the files that scripts load. In a worker src/main/in-worker does, and in the single page of
// "trigon view", src/main/single.

/**
 * A bundler emits a file only if its address is written out in this form.
 * @returns {Record<string, URL>}
 */
function addresses() {
  return {
    "decoder.wasm": new URL("./decoder.wasm", import.meta.url),
    "decoder-v1.wasm": new URL("./decoder-v1.wasm", import.meta.url),
    "decoder-jpeg.wasm": new URL("./decoder-jpeg.wasm", import.meta.url),
    "encoder.wasm": new URL("./encoder.wasm", import.meta.url),
    "worker.js": new URL("./worker.js", import.meta.url),
    "jpeg/jpeg-model.bin": new URL("./jpeg/jpeg-model.bin", import.meta.url),
    "rotation/squares.bin": new URL("./rotation/squares.bin", import.meta.url),
    "rotation/triangles.bin": new URL("./rotation/triangles.bin", import.meta.url),
    "syntax/initial-probabilities.bin": new URL(
      "./syntax/initial-probabilities.bin",
      import.meta.url,
    ),
    "syntax/initial-probabilities-3.bin": new URL(
      "./syntax/initial-probabilities-3.bin",
      import.meta.url,
    ),
    "syntax/rotated-probabilities.bin": new URL(
      "./syntax/rotated-probabilities.bin",
      import.meta.url,
    ),
    "v1/initial-probabilities.bin": new URL("./v1/initial-probabilities.bin", import.meta.url),
  };
}

/** @param {string} name a path from this folder */
export function addressOf(name) {
  const url = addresses()[name];
  // Up to version 7, Vite's development server moves a package's scripts away from its other files.
  const isMoved = url.pathname.includes("/node_modules/.vite/deps/");
  return isMoved ? new URL(url.href.replace(/\.vite\/deps\/.*/, `trigon/lib/${name}`)) : url;
}

/**
 * @param {string} name a path from this folder
 * @returns {Promise<Uint8Array<ArrayBuffer>>}
 */
export async function readAsset(name) {
  const url = addressOf(name);
  const node = /** @type {any} */ (globalThis).process;
  if (url.protocol === "file:" && node?.getBuiltinModule) {
    return node.getBuiltinModule("node:fs/promises").readFile(url);
  }
  const response = await fetch(url);
  if (!response.ok) {
    throw new Error(`Trigon cannot load ${url}: HTTP status ${response.status}`);
  }
  return new Uint8Array(await response.arrayBuffer());
}
