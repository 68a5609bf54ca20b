// A worker's side of lib/pool.js.

import { messageOf } from "../lib/errors.js";
import { callWasm } from "../lib/wasm.js";
import { decode, info } from "../trigon.js";
import { assemblePng } from "./png.js";

/** @typedef {(request: any, onProgress: (fraction: number) => void) => Promise<unknown>} Job */
/** @typedef {{file: Blob, page: number}} Page */

/** @type {Record<string, Job>} */
const SHOWING_JOBS = {
  start: async () => {},
  info: ({ file, page }) => info(file, { page }),
  tables: async (request) => (await callOnPage("decoder", "tables", request)).tables ?? [],
  show: async ({ file, page }, onProgress) => assemblePng(await decode(file, { page, onProgress })),
  showCopy,
};

/**
 * Calls an export that trigon.js does not offer.
 * @param {string} module
 * @param {string} method
 * @param {Page} request
 */
export async function callOnPage(module, method, { file, page, ...more }) {
  return callWasm(module, method, { file: await file.arrayBuffer(), options: { page }, ...more });
}

/**
 * Returns an overview, or else the preview, inside an SVG of the whole picture's size. The copy's
 * own sides are rounded, so alone it would take a slightly different box.
 * @param {Page & {overview?: number, width: number, height: number}} request
 */
async function showCopy(request) {
  const { width, height } = request;
  const png = assemblePng(await callOnPage("decoder", "decodeCopy", request));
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
