/** The search ends within this fraction of the size. */
const SIZE_TOLERANCE = 0.01;
const MOST_TRIALS = 8;

/** About how much the logarithm of a file's size grows for each point of quality. */
const USUAL_SLOPE = 0.03;

/**
 * Searches the quality for a size, by secants on the size's logarithm within a shrinking bracket.
 * @param {number} size
 * @param {number} firstQuality
 * @param {(quality: number, trial: number) => Promise<Blob>} encodeAt
 * @returns {Promise<Blob>} the file that came nearest
 */
export async function encodeToSize(size, firstQuality, encodeAt) {
  /** @type {{quality: number, miss: number, file: Blob}[]} */
  const trials = [];
  let low = 0;
  let high = 100;
  let quality = firstQuality;
  while (trials.length < MOST_TRIALS && !trials.some((trial) => trial.quality === quality)) {
    const file = await encodeAt(quality, trials.length + 1);
    const miss = Math.log(file.size / size);
    const last = trials.at(-1);
    trials.push({ quality, miss, file });
    if (Math.abs(miss) <= SIZE_TOLERANCE) {
      break;
    }
    [low, high] = miss > 0 ? [low, quality] : [quality, high];
    const secant = last ? (miss - last.miss) / (quality - last.quality) : 0;
    const guess = Math.max(
      low,
      Math.min(high, quality - miss / (secant > 0 ? secant : USUAL_SLOPE)),
    );
    quality = trials.some((trial) => trial.quality === guess) ? (low + high) / 2 : guess;
  }
  return trials.reduce((best, trial) => (Math.abs(trial.miss) < Math.abs(best.miss) ? trial : best))
    .file;
}

/**
 * Returns nothing if the search has reached the size.
 * @param {number} size
 * @param {number} reached
 */
export function inequalityInWords(size, reached) {
  if (Math.abs(Math.log(reached / size)) <= SIZE_TOLERANCE) {
    return "";
  }
  const gap = `${Math.abs((100 * reached) / size - 100).toFixed(0)}% ${reached < size ? "smaller" : "larger"}`;
  return `The sizes are not equal: the nearest DCT file is ${gap}.`;
}
