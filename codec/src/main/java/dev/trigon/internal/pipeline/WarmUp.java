package dev.trigon.internal.pipeline;

import dev.trigon.Region;
import dev.trigon.internal.parallel.Pool;

/**
 * Keeps a JVM's first decoded pixels on one thread if there are only two cores, so that the JIT has
 * the other. Until the hot loops are optimised, a second thread would only take its time.
 */
public final class WarmUp {
  /** Five tiles of 512×512: the best for a first read of 11 megapixels. */
  private static final long PIXELS = 5 << 18;

  /** A JVM that has only its first compiler calls itself an emulated client, and is soon done. */
  static final WarmUp OF_THIS_JVM =
      new WarmUp(
          Pool.cores() > 2 || System.getProperty("java.vm.info", "").contains("emulated-client")
              ? 0
              : PIXELS);

  private long pixelsLeft;

  /** Creates a warm-up that is over after so many pixels. */
  public WarmUp(long pixels) {
    pixelsLeft = pixels;
  }

  synchronized void count(Region tile) {
    pixelsLeft -= Math.min(pixelsLeft, (long) tile.width() * tile.height());
  }

  synchronized boolean isOver() {
    return pixelsLeft == 0;
  }
}
