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
 * @property {() => void} [pause] stops the download until the next stage is asked for. Only a file
 *   with overviews is meant to be shown by a copy alone.
 */

/** Up to this length the file's start is tried after every read, and then when it has doubled. */
const SHORT_START = 1 << 19;

const pool = new WorkerPool(
  () => startWorker(addressOf("worker.js")),
  Math.min(4, globalThis.navigator?.hardwareConcurrency || 1),
);

/**
 * Returns the facts of a file's first page, and the file's start as far as they need it.
 * @param {Download} download
 * @param {AbortSignal} signal
 * @returns {Promise<[FileInfo, Blob]>}
 */
async function readFacts(download, signal) {
  for (let length = 0; ;) {
    const start = await download.reach(length < SHORT_START ? length + 1 : 2 * length);
    const isWhole = download.done && start.size === download.length;
    length = start.size;
    try {
      return [await pool.run("info", { file: start, page: 1 }, { signal, pixels: 0 }), start];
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
    const { width, height, preview, overviews = [] } = facts;
    const loadTables = async () => {
      const names = await pool.run("tables", { file: start }, { signal, pixels: 0 });
      await Promise.all(names.map(sharedAsset));
    };
    const copies = [
      ...(preview && preview.width < width
        ? [{ ...preview, offset: 0, size: 0, overview: undefined }]
        : []),
      ...overviews.map((copy, overview) => ({ ...copy, overview })),
    ];
    for (const copy of copies) {
      const file = await download.reach(copy.offset + copy.size);
      const request = {
        file: file.slice(0, Math.max(start.size, copy.offset + copy.size)),
        overview: copy.overview,
        width,
        height,
      };
      const picture = await pool
        .run("showCopy", request, {
          signal,
          pixels: copy.width * copy.height,
          onAsset: (load) => download.makeWayFor(load),
        })
        // A bad copy is no fault of the picture.
        .catch(() => undefined);
      download.endHeadStart();
      if (picture) {
        yield { picture, copy, pause: facts.overviews && (() => download.pause()) };
      }
    }
    const [file] = await Promise.all([
      download.reach(facts.size),
      loadTables().then(download.endHeadStart),
    ]);
    if (facts.pages > 1) {
      download.pause();
    }
    yield { picture: await pool.run("show", { file }, { signal, pixels: width * height }) };
  } finally {
    download.endHeadStart();
    download.pause();
  }
}
