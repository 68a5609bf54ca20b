// Loads the WebAssembly modules and their tables, each when it is first needed, and calls them.

import { readAsset } from "./assets.js";
import { TrigonError } from "./errors.js";
import { Link, MissingInflation, MissingModule, MissingTable } from "./link.js";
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
 * Returns the contents of a zlib stream, up to a length; or nothing if it is damaged.
 * @param {{bytes: Uint8Array<ArrayBuffer>, most: number}} deflated
 */
async function inflate({ bytes, most }) {
  const reader = new Blob([bytes])
    .stream()
    .pipeThrough(new DecompressionStream("deflate"))
    .getReader();
  const parts = [];
  try {
    for (let length = 0; length < most;) {
      const { value } = await reader.read();
      if (!value) {
        break;
      }
      parts.push(value);
      length += value.length;
    }
  } catch {
    return undefined;
  }
  return new Blob(parts).slice(0, most).arrayBuffer();
}

/**
 * Calls an export. An instance that an exception has passed through may be half initialised, so
 * only one that returns is used again.
 * @param {string} name the module, without its suffix
 * @param {string} method
 * @param {Record<string, any>} request
 * @param {string[]} [passed] the modules that have passed the call on
 * @returns {Promise<any>} the reply
 */
export async function callWasm(name, method, request, passed = []) {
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
      if (passed.includes(thrown.message)) {
        throw new TrigonError("damaged file: its parts need two decoders at once", "DAMAGED", 0);
      }
      return callWasm(thrown.message, method, request, [...passed, name]);
    }
    if (thrown instanceof MissingInflation) {
      const bytes = await inflate(reply.deflated);
      const inflated = { ...request.inflated, [reply.deflated.key]: { bytes } };
      return callWasm(name, method, { ...request, inflated }, passed);
    }
    if (thrown instanceof MissingTable) {
      await loadTable(thrown.message);
      return callWasm(name, method, request, passed);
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
