package dev.trigon.internal.pipeline;

import dev.trigon.EncodeOptions;
import dev.trigon.Metadata;
import dev.trigon.Monitor;
import dev.trigon.internal.container.TriWriter;
import dev.trigon.internal.lossy.CoefficientObserver;
import dev.trigon.internal.pixels.RowSource;
import dev.trigon.internal.syntax.SymbolSink;
import org.jspecify.annotations.Nullable;

/**
 * The one seam through which the lab and the tests reach into a lossy encoding. The hooks run on
 * the encoder's threads.
 */
public interface EncoderHooks {
  EncoderHooks NONE = new EncoderHooks() {};

  /** Encodes lossily with these hooks. */
  default TriWriter encode(RowSource source, EncodeOptions options) {
    return encode(source, options, Experiment.NONE);
  }

  default TriWriter encode(RowSource source, EncodeOptions options, Experiment experiment) {
    return new LossyEncoder(source, Metadata.NONE, options, options.quality(), experiment, this)
        .encode(Monitor.NONE);
  }

  /** Returns what sees the coefficients of luma's pieces, if anything does. */
  default @Nullable CoefficientObserver observer() {
    return null;
  }

  /** Returns the sink for a tile's symbols, which must pass them all on to {@code writer}. */
  default SymbolSink intercept(SymbolSink writer) {
    return writer;
  }

  /** Shows the encoder's own reconstruction of a tile's colour, before restoration. */
  default void reconstructed(int tile, int[][] planes) {}
}
