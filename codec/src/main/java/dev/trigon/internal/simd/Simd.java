package dev.trigon.internal.simd;

import org.jspecify.annotations.Nullable;

/**
 * Chooses once between the scalar kernels and their twins in the Vector API. As in Lucene, that API
 * is taken only where HotSpot's optimising compiler turns it into vector instructions, since
 * elsewhere it is many times slower than scalar code.
 */
public final class Simd {
  /** The module that holds the Vector API. */
  public static final String MODULE = "jdk.incubator.vector";

  /** The system property that keeps the scalar kernels if it is {@code false}. */
  public static final String PROPERTY = "dev.trigon.vectors";

  /** An incubating API may change in any release, so it is used only in the one that is tested. */
  private static final int JAVA_RELEASE = 25;

  private static volatile @Nullable Boolean enabled;

  private Simd() {}

  /** Returns whether the vector kernels are in use. */
  public static boolean enabled() {
    Boolean known = enabled;
    if (known == null) {
      known = detect();
      enabled = known;
    }
    return known;
  }

  private static boolean detect() {
    if ("false".equalsIgnoreCase(System.getProperty(PROPERTY))
        || Runtime.version().feature() != JAVA_RELEASE) {
      return false;
    }
    try {
      // The descriptor does not require the module, or javac would warn every modular user of it.
      Class<?> api =
          Class.forName(MODULE + ".VectorShape", false, ClassLoader.getPlatformClassLoader());
      Simd.class.getModule().addReads(api.getModule());
      return HotSpot.compilesVectors() && Species.areNative();
    } catch (ClassNotFoundException _) {
      return false;
    }
  }
}
