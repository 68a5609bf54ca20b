// A worker's side of lib/pool.js.

import { messageOf } from "../lib/errors.js";
import { callWasm } from "../lib/wasm.js";
import { decode, info } from "../trigon.js";
import { assemblePng } from "./png.js";

/** @typedef {(request: any, onProgress: (fraction: number) => void) => Promise<unknown>} Job */
/** @typedef {{width: number, height: number}} Size */

/** @type {Record<string, Job>} */
const SHOWING_JOBS = {
  start: async () => {},
  info: (file) => info(file),
  tables: async (start) =>
    (await callWasm("decoder", "tables", { file: await start.arrayBuffer() })).tables ?? [],
  show: async (file, onProgress) => assemblePng(await decode(file, { onProgress })),
  showReduced,
};

/**
 * Returns a reduced copy inside an SVG of the whole picture's size. The copy's own sides are
 * rounded, so alone it would take a slightly different box.
 * @param {{file: Blob, copy: Size, whole: Size}} request
 */
async function showReduced({ file, copy, whole: { width, height } }) {
  const png = assemblePng(await decode(file, { maxSize: Math.max(copy.width, copy.height) }));
  const address = new /** @type {any} */ (self).FileReaderSync().readAsDataURL(png);
  const size = `width="${width}" height="${height}" preserveAspectRatio="none"`;
  const start = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" ${size}>`;
  return new Blob([start, `<image ${size} href="`, address, '"/></svg>'], {
    type: "image/svg+xml",
  });
}

/**
 * Answers each message with the result or the error of the job that it names.
 * @param {Record<string, Job>} more jobs besides those that show a file
 */
export function serve(more = {}) {
  const jobs = { ...SHOWING_JOBS, ...more };
  self.onmessage = async ({ data: { job, request } }) => {
    try {
      if (job) {
        const result = await jobs[job](request, (progress) => self.postMessage({ progress }));
        self.postMessage({ result });
      }
    } catch (thrown) {
      const { reason, offset } = /** @type {any} */ (thrown);
      self.postMessage({ error: { message: messageOf(thrown), reason, offset } });
    }
  };
  self.postMessage({});
}
