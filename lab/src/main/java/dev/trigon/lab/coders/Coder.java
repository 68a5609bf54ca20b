package dev.trigon.lab.coders;

import dev.trigon.Picture;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** A codec with fixed settings and one dial, its level. Any thread may call it, and it uses one. */
public interface Coder {
  /**
   * The levels that a codec takes.
   *
   * @param whole whether only whole numbers are levels
   * @param usual the levels that a sweep tries by default
   */
  record Dial(double least, double most, boolean whole, List<Double> usual) {}

  /** A real file, what decoding it gave, and how long each step took. */
  @SuppressWarnings("ArrayRecordComponent")
  record Trial(byte[] file, Picture decoded, long encodeNanos, long decodeNanos) {}

  /** Returns everything but the level that decides the result, in words. */
  String settings();

  /** Returns outside files whose content decides the result too. */
  default List<Path> programFiles() {
    return List.of();
  }

  Dial dial();

  /** Returns whether it can be given a picture with alpha. */
  default boolean takesAlpha() {
    return true;
  }

  /** Encodes and decodes a {@link Plain} picture. */
  Trial run(Picture picture, double level) throws IOException;
}
