/** What TeaVM's modules need, each with the smallest module that uses it. */
const FEATURES = {
  "garbage collection": "AGFzbQEAAAABAwFfAA==",
  "exception handling by try_table (exnref)": "AGFzbQEAAAABBAFgAAADAgEACggBBgAfQAALCw==",
};

/** Throws a plain message where the codec cannot run. */
export function checkSupport() {
  for (const [feature, probe] of Object.entries(FEATURES)) {
    if (!globalThis.WebAssembly?.validate(Uint8Array.from(atob(probe), (c) => c.charCodeAt(0)))) {
      throw new Error(
        `Trigon needs WebAssembly with ${feature}, which is missing or turned off here. ` +
          "It is in Chrome 137, Firefox 131, Safari 18.4 and Node 24.15 and their successors, " +
          "and in Node 22 from 22.19.",
      );
    }
  }
}
