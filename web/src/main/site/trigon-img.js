// Makes a page's images show Trigon files. Bundle.java joins this and its imports into one script.

import { Watcher } from "./img/watch.js";

/** Copies of this script share one watcher, or they would undo each other's work for ever. */
const WATCHER = Symbol.for("trigon.watcher");

/** @type {typeof import("./trigon-img.js").watch} */
export function watch(root) {
  if (globalThis.document) {
    const shared = /** @type {{[WATCHER]?: Watcher}} */ (globalThis);
    shared[WATCHER] ??= new Watcher();
    shared[WATCHER].watch(root);
  }
}

watch(globalThis.document);
