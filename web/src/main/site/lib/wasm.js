// Loads the WebAssembly modules and their tables, each when it is first needed, and calls them.

import { readAsset } from "./assets.js";
import { TrigonError } from "./errors.js";
import { Link, MissingModule, MissingTable } from "./link.js";
import { loadingOnce } from "./once.js";
import { checkSupport } from "./support.js";

/** @typedef {{exports: any, link: Link}} Instance */

/** @type {Map<string, Uint8Array>} */
const tables = new Map();
/** @type {Map<string, Instance>} */
const idleInstances = new Map();

const compile = loadingOnce(async (name) => WebAssembly.compile(await readAsset(`${name}.wasm`)));
const loadTable = loadingOnce(async (name) => void tables.set(name, await readAsset(name)));

/**
 * @param {string} name
 * @returns {Promise<Instance>}
 */
async function instantiate(name) {
  checkSupport();
  const module = await compile(name);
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
 * @param {string} name the module, without its suffix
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
    if (thrown instanceof MissingModule) {
      return callWasm(thrown.message, method, request);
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
