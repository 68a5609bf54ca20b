// Stands in for the site's lib/assets.js in the single page. SinglePage.java embeds the files.

/** @param {string} name */
export async function readAsset(name) {
  return fromBase64(/** @type {any} */ (globalThis).TRIGON_ASSETS[name]);
}

/** @param {string} text */
export function fromBase64(text) {
  const letters = atob(text);
  const bytes = new Uint8Array(letters.length);
  for (let i = 0; i < bytes.length; i++) {
    bytes[i] = letters.charCodeAt(i);
  }
  return bytes;
}
