package dev.trigon.convert.internal.coding;

import dev.trigon.convert.internal.files.Input;

/** How one conversion shares out the heap. */
final class HeapBudget {
  /** The coder's buffers on two threads, and the JVM's own objects. */
  static final long WORKING_MEMORY = 48 << 20;

  /** The most rows in a row of tiles. */
  static final int TILE_ROWS = 512;

  /** A thread's buffers take up to half of this. */
  private static final long HEAP_PER_THREAD = 40 << 20;

  private static final int PICTURE_SHARE = 8;

  private HeapBudget() {}

  /** Returns the size of the largest picture that is held in the heap when it need not be. */
  static long largestHeldPicture() {
    return Runtime.getRuntime().maxMemory() / PICTURE_SHARE;
  }

  /**
   * Returns the heap to advise for an estimate. One thread will do, and some collectors keep a
   * third of the heap for young objects.
   */
  static long heapFor(long estimate) {
    return Math.max(0, estimate - WORKING_MEMORY / 2) / 2 * 3;
  }

  /**
   * Returns the threads that were asked for, with 0 for all cores, as far as the heap has room
   * beside so many bytes.
   */
  static int threadsThatFit(int threads, long heldBytes) {
    long room = Math.max(1, (Runtime.getRuntime().maxMemory() - heldBytes) / HEAP_PER_THREAD);
    return (int) Math.min(room, threads == 0 ? Integer.MAX_VALUE : threads);
  }

  /** Returns roughly what a band of a JPEG's blocks and the spools take, in either direction. */
  static long forJpegBlocks(long pixels, Input input) {
    long width = Math.round(1.5 * Math.sqrt((double) pixels));
    long band = width * TILE_ROWS * 3 * Short.BYTES;
    long spools = Math.min(3 * input.size(), Runtime.getRuntime().maxMemory() / 4);
    return band + spools + input.bytesHeld() + WORKING_MEMORY;
  }
}
