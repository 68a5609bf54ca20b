// Downloads a file, and decodes its reduced copies and then its picture as each arrives.

import { addressOf } from "../lib/assets.js";
import { TrigonError } from "../lib/errors.js";
import { sharedAsset, WorkerPool } from "../lib/pool.js";
import { startWorker } from "../lib/start-worker.js";
import { Download } from "./download.js";

/** @import { FileInfo } from "../trigon.js" */

/**
 * @typedef {object} Stage
 * @property {Blob} picture in a format that browsers know, and of the whole picture's size
 * @property {{width: number, height: number}} [copy] its true size, if it is a reduced copy
 */

/** Up to this length the file's start is tried after every read, and then when it has doubled. */
const SHORT_START = 1 << 19;

const pool = new WorkerPool(
  () => startWorker(addressOf("worker.js")),
  Math.min(4, globalThis.navigator?.hardwareConcurrency || 1),
);

/**
 * Returns a file's facts, and its start as far as they need it.
 * @param {Download} download
 * @param {AbortSignal} signal
 * @returns {Promise<[FileInfo, Blob]>}
 */
async function readFacts(download, signal) {
  for (let length = 0; ; ) {
    const start = await download.reach(length < SHORT_START ? length + 1 : 2 * length);
    const isWhole = download.done && start.size === download.length;
    length = start.size;
    try {
      return [await pool.run("info", start, { signal, pixels: 0 }), start];
    } catch (thrown) {
      if (isWhole || !(thrown instanceof TrigonError && thrown.reason === "TRUNCATED")) {
        throw thrown;
      }
    }
  }
}

/**
 * @param {string} url
 * @param {RequestInit & {signal: AbortSignal}} options
 * @returns {AsyncGenerator<Stage>}
 */
export async function* stagesOf(url, options) {
  const { signal } = options;
  // The worker starts meanwhile. If it cannot, the next job says so.
  pool.run("start", null, { signal, pixels: 0 }).catch(() => {});
  await sharedAsset("decoder.wasm");
  const download = new Download(url, options);
  try {
    const [facts, start] = await readFacts(download, signal);
    const whole = { width: facts.width, height: facts.height };
    const copy = facts.preview;
    if (copy && copy.width < whole.width) {
      const pixels = copy.width * copy.height;
      // A bad copy is no fault of the picture.
      const picture = await pool
        .run("showReduced", { file: start, copy, whole }, { signal, pixels })
        .catch(() => undefined);
      download.endHeadStart();
      if (picture) {
        yield { picture, copy };
      }
    }
    const tables = await pool.run("tables", start, { signal, pixels: 0 });
    const [file] = await Promise.all([
      download.reach(Infinity),
      Promise.all(tables.map(sharedAsset)).then(download.endHeadStart),
    ]);
    yield { picture: await pool.run("show", file, { signal, pixels: whole.width * whole.height }) };
  } finally {
    download.endHeadStart();
  }
}
