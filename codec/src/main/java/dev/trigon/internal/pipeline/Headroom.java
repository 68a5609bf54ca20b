package dev.trigon.internal.pipeline;

import org.jspecify.annotations.Nullable;

/**
 * Lets a first decode run out of memory before it links its lambdas. One that runs out while it is
 * being linked throws a {@link BootstrapMethodError} from then on.
 */
final class Headroom {
  private static final int BYTES = 384 << 10;

  private static volatile boolean linked;

  @SuppressWarnings("UnusedVariable") // The store keeps the JIT from dropping the allocation.
  private static volatile byte @Nullable [] probe;

  private Headroom() {}

  /** Throws {@link OutOfMemoryError} if no decode has got through yet and the heap is short. */
  static void check() {
    if (!linked) {
      probe = new byte[BYTES];
      probe = null;
    }
  }

  static void noteLinked() {
    linked = true;
  }
}
