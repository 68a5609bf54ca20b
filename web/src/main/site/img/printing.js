// Gets lazy images onto paper. A browser loads them when it prints, but here that is only the
// stand-in, and the download and the decoding follow.

import { BLANK } from "./stand-in.js";

/** @param {() => HTMLImageElement[]} unfinished returns the images that do not show their file yet */
export function prepareForPrinting(unfinished) {
  // Chromium waits while any image is loading, so one blank follows another until ours are ready.
  const delay = () => {
    if (unfinished().length > 0) {
      const blank = new Image();
      blank.src = URL.createObjectURL(BLANK);
      blank.onload = () => {
        URL.revokeObjectURL(blank.src);
        if (isPrinting) {
          delay();
        }
      };
    }
  };
  let isPrinting = false;
  addEventListener("beforeprint", () => {
    isPrinting = true;
    delay();
  });
  // Firefox prints a copy of the page at once, so there the pictures are in time for the next print.
  addEventListener("afterprint", () => {
    isPrinting = false;
    for (const image of unfinished()) {
      image.loading = "eager";
    }
  });
}
