package dev.trigon.internal.pipeline;

import dev.trigon.Region;

/**
 * Keeps a JVM's first pixels on one thread. Until the hot loops are optimised they run with
 * profiling counters, and threads that share those are slower together than one alone.
 */
public final class WarmUp {
  /** Five tiles of 512×512: the best on two cores, for a first read of 11 megapixels. */
  private static final long PIXELS = 5 << 18;

  /** A JVM that has only its first compiler calls itself an emulated client, and never profiles. */
  static final WarmUp OF_THIS_JVM =
      new WarmUp(System.getProperty("java.vm.info", "").contains("emulated-client") ? 0 : PIXELS);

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
