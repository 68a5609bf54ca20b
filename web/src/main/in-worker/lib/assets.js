// Stands in for the site's lib/assets.js in a worker, which gets the files from its page's pool.

/**
 * @param {string} name
 * @returns {Promise<Uint8Array<ArrayBuffer>>}
 */
export function readAsset(name) {
  return new Promise((resolve, reject) => {
    /** @param {MessageEvent} event */
    const hear = ({ data: { asset, bytes, failure } }) => {
      if (asset === name) {
        self.removeEventListener("message", hear);
        if (bytes) {
          resolve(bytes);
        } else {
          reject(new Error(failure));
        }
      }
    };
    self.addEventListener("message", hear);
    self.postMessage({ asset: name });
  });
}
