// A worker's side of pool.js.

import { decode, info } from "../trigon.js";
import { messageOf } from "./errors.js";
import { assemblePng } from "./png.js";

/** @typedef {(request: any, onProgress: (fraction: number) => void) => Promise<unknown>} Job */

/** @type {Record<string, Job>} */
const SHOWING_JOBS = {
  info: (file) => info(file),
  show: async (file, onProgress) => assemblePng(await decode(file, { onProgress })),
  showPreview: async (start) => {
    const { width, preview } = await info(start);
    if (!preview || preview.width >= width) {
      return null;
    }
    const picture = await decode(start, { maxSize: Math.max(preview.width, preview.height) });
    return { png: assemblePng(picture), width: picture.width, fullWidth: width };
  },
};

/**
 * Answers each message with the result or the error of the job that it names.
 * @param {Record<string, Job>} more jobs besides those that show a file
 */
export function serve(more = {}) {
  const jobs = { ...SHOWING_JOBS, ...more };
  self.onmessage = async ({ data: { job, request } }) => {
    try {
      const result = await jobs[job](request, (progress) => self.postMessage({ progress }));
      self.postMessage({ result });
    } catch (thrown) {
      const { reason, offset } = /** @type {any} */ (thrown);
      self.postMessage({ error: { message: messageOf(thrown), reason, offset } });
    }
  };
}
