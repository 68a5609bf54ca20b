// Loads the WebAssembly modules and their tables, each when it is first needed, and calls them.

import { readAsset } from "./assets.js";
import { TrigonError } from "./errors.js";
import { Link, MissingTable, MissingVersion1 } from "./link.js";
import { checkSupport } from "./support.js";

/** Version 3's table, which nearly every file needs, is fetched along with the code. */
const USUAL_TABLE = "syntax/initial-probabilities-3.bin";

/** @typedef {{exports: any, link: Link}} Instance */

/** @type {Map<string, Uint8Array>} */
const tables = new Map();
/** @type {Map<string, Promise<any>>} */
const loads = new Map();
/** @type {Map<string, Instance>} */
const idleInstances = new Map();

/**
 * Loads something once, and tries again later if that fails.
 * @template T
 * @param {string} name
 * @param {(bytes: Uint8Array<ArrayBuffer>) => T | Promise<T>} use
 * @returns {Promise<T>}
 */
function loadOnce(name, use) {
  let load = loads.get(name);
  if (!load) {
    load = readAsset(name).then(use);
    load.catch(() => loads.delete(name));
    loads.set(name, load);
  }
  return load;
}

/** @param {string} name */
function loadTable(name) {
  return loadOnce(name, (bytes) => tables.set(name, bytes));
}

/**
 * @param {string} name
 * @returns {Promise<Instance>}
 */
async function instantiate(name) {
  checkSupport();
  const [module] = await Promise.all([
    loadOnce(`${name}.wasm`, (bytes) => WebAssembly.compile(bytes)),
    loadTable(USUAL_TABLE),
  ]);
  const [section] = WebAssembly.Module.customSections(module, "teavm.memoryRequirements");
  const needs = JSON.parse(new TextDecoder().decode(section));
  const memory = new WebAssembly.Memory({ initial: needs.min + 1, maximum: needs.min + 1 });
  const link = new Link(memory, tables);
  const { exports } = await WebAssembly.instantiate(module, {
    env: { memory },
    host: link.imports(),
    teavmDate: { currentTimeMillis: Date.now },
    teavmMath: /** @type {any} */ (Math),
    teavmMemory: {
      heapOffset: (needs.dataSize + 255) & ~255,
      maxSize: needs.min << 16,
      notifyHeapResized: () => {},
    },
  });
  return { exports, link };
}

/** @param {any} error the field that Calls.java sets */
function errorOf(error) {
  if (error.reason) {
    return new TrigonError(error.message, error.reason, error.offset);
  }
  return error.argument ? new RangeError(error.message) : new Error(error.message);
}

/**
 * Calls an export. An instance that an exception has passed through may be half initialised, so
 * only one that returns is used again.
 * @param {"decoder" | "decoder-v1" | "encoder"} name
 * @param {string} method
 * @param {object} request
 * @returns {Promise<any>} the reply
 */
export async function callWasm(name, method, request) {
  const idle = idleInstances.get(name);
  idleInstances.delete(name);
  const instance = idle ?? (await instantiate(name));
  /** @type {any} */
  const reply = {};
  instance.link.request = request;
  instance.link.reply = reply;
  try {
    instance.exports[method]();
  } catch (thrown) {
    if (thrown instanceof MissingVersion1) {
      return callWasm("decoder-v1", method, request);
    }
    if (thrown instanceof MissingTable) {
      await loadTable(thrown.message);
      return callWasm(name, method, request);
    }
    if (
      thrown instanceof WebAssembly.RuntimeError &&
      /too large|too many|alloc/.test(thrown.message)
    ) {
      throw new TrigonError("the picture is too large for WebAssembly's memory", "OVER_LIMIT", 0);
    }
    throw thrown;
  }
  instance.link.clear();
  idleInstances.set(name, instance);
  if (reply.error) {
    throw errorOf(reply.error);
  }
  return reply;
}
