package dev.trigon.convert.internal.coding;

import dev.trigon.BandSource;
import dev.trigon.DecodeOptions;
import dev.trigon.EncodeOptions;
import dev.trigon.Trigon;
import dev.trigon.convert.internal.files.Output;
import java.io.IOException;

/** Chooses the quality of an encoding: as the options give it, or to meet a size or a score. */
@FunctionalInterface
public interface RateControl {
  /** The quality, or the losslessness, that the options name. */
  // Linking a lambda would allocate too much for a class initialiser.
  RateControl AS_GIVEN =
      new RateControl() {
        @Override
        public Outcome reach(
            BandSource picture, EncodeOptions options, Conversion.Listener listener) {
          return new Outcome(
              out ->
                  AlphaAdvice.giveIfLarge(
                      Trigon.encode(picture, options.withMonitor(listener.monitor()), out),
                      listener),
              "");
        }
      };

  /** Trials are decoded without limits, since their source has already passed the user's. */
  DecodeOptions UNLIMITED =
      DecodeOptions.DEFAULT
          .withMaxPixels(Long.MAX_VALUE)
          .withMaxTiles(Integer.MAX_VALUE)
          .withMaxMetadataBytes(Integer.MAX_VALUE);

  /** A file, and a few words on how it met the target. */
  record Outcome(Output.Content file, String remark) {
    static Outcome of(byte[] file, String remark) {
      return new Outcome(out -> out.write(file), remark);
    }
  }

  /** Encodes, or throws if the target is out of reach. */
  Outcome reach(BandSource picture, EncodeOptions options, Conversion.Listener listener)
      throws IOException;

  /**
   * Returns the goal for a page that has this share of the pixels still to come, once so many bytes
   * are spent.
   */
  default RateControl forPage(double share, long spent) {
    return this;
  }

  /** Returns whether the picture is wanted in memory, as trials need it. */
  default boolean needsWholePicture() {
    return false;
  }

  /** Returns the memory that the target adds to that of a plain encoding. */
  default int bytesPerPixel() {
    return 0;
  }
}
