export class TrigonError extends Error {
  /**
   * @param {string} message
   * @param {import("../trigon.js").Reason} reason
   * @param {number} offset
   */
  constructor(message, reason, offset) {
    super(message);
    this.name = "TrigonError";
    this.reason = reason;
    this.offset = offset;
  }
}

/** @param {unknown} thrown */
export function messageOf(thrown) {
  return thrown instanceof Error ? thrown.message : String(thrown);
}
