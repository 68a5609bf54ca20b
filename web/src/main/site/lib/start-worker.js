/** @type {{createScriptURL: (address: string) => string} | undefined} */
let policy;

/**
 * Starts a worker from a script of our own, under the Trusted Types policy "trigon".
 * @param {URL} url
 */
export function startWorker(url) {
  // A worker's script must have the page's origin, but what it imports need not.
  const address =
    url.origin === location.origin
      ? url.href
      : URL.createObjectURL(
          new Blob([`import ${JSON.stringify(url)};`], { type: "text/javascript" }),
        );
  try {
    policy ??= /** @type {any} */ (globalThis).trustedTypes?.createPolicy("trigon", {
      createScriptURL: String,
    });
  } catch {
    // The page does not allow the name. Its default policy may still accept the address.
  }
  return new Worker(policy?.createScriptURL(address) ?? address, { type: "module" });
}
