// Reads other formats, as far as the browser can.

/** @param {File} file */
export async function isTrigonFile(file) {
  const start = new DataView(await file.slice(0, 4).arrayBuffer());
  return start.byteLength === 4 && start.getUint32(0) === 0x89545249;
}

/**
 * Returns a picture as it is shown: upright, in sRGB and at 8 bits.
 * @param {File} file
 * @returns {Promise<{pixels: ImageData, still: Blob} | undefined>} nothing if the browser cannot read it
 */
export async function readSource(file) {
  const image = new Image();
  image.src = URL.createObjectURL(file);
  try {
    await new Promise((resolve, reject) => {
      image.onload = resolve;
      image.onerror = reject;
    });
  } catch {
    return undefined;
  } finally {
    URL.revokeObjectURL(image.src);
  }
  const { naturalWidth: width, naturalHeight: height } = image;
  try {
    const context = new OffscreenCanvas(width, height).getContext("2d", {
      willReadFrequently: true,
    });
    context?.drawImage(image, 0, 0, width, height);
    const pixels = context?.getImageData(0, 0, width, height);
    if (!context || !pixels || context.isContextLost?.()) {
      throw new RangeError("no canvas");
    }
    // An animation or a drawing is compared as the pixels that were encoded.
    const isPlain = file.type === "image/jpeg";
    return { pixels, still: isPlain ? file : await context.canvas.convertToBlob() };
  } catch (cause) {
    throw new Error(
      `this browser has no canvas of ${width} × ${height} pixels; use "trigon encode"`,
      { cause },
    );
  }
}
