package dev.trigon.lab.train;

import dev.trigon.internal.lossy.CoefficientObserver;
import dev.trigon.internal.pipeline.EncoderHooks;
import dev.trigon.internal.syntax.Contexts;
import dev.trigon.internal.syntax.SymbolSink;
import org.jspecify.annotations.Nullable;

/** Records the symbols and the coefficients of an encoding on one thread. */
final class Recorder implements EncoderHooks {
  /** The count of each symbol, at four times its context plus its value. */
  final int[] counts = new int[4 * Contexts.COUNT];

  private final @Nullable Samples samples;

  /** Adds to these samples, unless they are null. */
  Recorder(@Nullable Samples samples) {
    this.samples = samples;
  }

  @Override
  public @Nullable CoefficientObserver observer() {
    return samples;
  }

  @Override
  public SymbolSink intercept(SymbolSink writer) {
    return new SymbolSink() {
      @Override
      public void put(int context, int symbol) {
        counts[4 * context + symbol]++;
        writer.put(context, symbol);
      }

      @Override
      public void putBypass(int value, int count) {
        writer.putBypass(value, count);
      }
    };
  }
}
