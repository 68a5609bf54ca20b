package dev.trigon.internal.syntax;

import dev.trigon.internal.entropy.Cdf;
import dev.trigon.internal.entropy.RansEncoder;
import org.jspecify.annotations.Nullable;

/** Writes symbols to the entropy coder, and keeps a rate estimator in step with it. Reusable. */
public final class SymbolWriter implements SymbolSink {
  private final RansEncoder encoder = new RansEncoder();
  private final long[] cdfs = new long[Contexts.COUNT];
  private final @Nullable RateEstimator rates;

  /** Prepares to write; an encoder that does not search passes no estimator. */
  public SymbolWriter(@Nullable RateEstimator rates) {
    this.rates = rates;
  }

  /** Starts a stream. */
  public void start(InitialProbabilities initial) {
    initial.copyTo(cdfs);
    for (int context = 0; rates != null && context < cdfs.length; context++) {
      rates.update(context, cdfs[context]);
    }
  }

  @Override
  public void put(int context, int symbol) {
    encoder.symbol(cdfs[context], symbol);
    cdfs[context] = Cdf.adapt(cdfs[context], symbol, Contexts.rate(context));
    if (rates != null) {
      rates.update(context, cdfs[context]);
    }
  }

  @Override
  public void putBypass(int value, int count) {
    encoder.bypass(value, count);
  }

  public byte[] finish() {
    return encoder.finish();
  }
}
