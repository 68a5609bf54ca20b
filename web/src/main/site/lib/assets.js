// Finds the site's other files. In the single page of "trigon view", src/main/single does.

/**
 * @param {string} name a path from this folder
 * @returns {Promise<Uint8Array<ArrayBuffer>>}
 */
export async function readAsset(name) {
  const url = new URL(name, import.meta.url);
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

/** @param {string} name a path from this folder */
export function startWorker(name) {
  const url = new URL(name, import.meta.url);
  if (url.origin === location.origin) {
    return new Worker(url, { type: "module" });
  }
  // A worker's script must have the page's origin, but what it imports need not.
  const script = new Blob([`import ${JSON.stringify(url)};`], { type: "text/javascript" });
  return new Worker(URL.createObjectURL(script), { type: "module" });
}
