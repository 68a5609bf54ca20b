package dev.trigon.convert.internal.coding;

import dev.trigon.DecodeOptions;
import dev.trigon.EncodeOptions;
import dev.trigon.convert.internal.files.Input;
import dev.trigon.convert.internal.files.Output;
import dev.trigon.convert.internal.files.Spool;
import dev.trigon.formats.InputFormat;
import dev.trigon.formats.io.DamagedException;
import dev.trigon.formats.jpeg.ReversibleJpeg;
import java.io.EOFException;
import java.io.IOException;

/** Stores a JPEG so that its bytes can be restored, and any other picture losslessly. */
public final class ReversibleEncoding implements Conversion {
  private final EncodeOptions options;
  private final DecodeOptions limits;
  private final Encoding others;

  private ReversibleEncoding(EncodeOptions options, DecodeOptions limits) {
    this.options = options;
    this.limits = limits;
    others = new Encoding(options.withLossless(true), RateControl.AS_GIVEN, false, limits);
  }

  /** Returns the conversion, which is always strict. */
  public static Conversion of(EncodeOptions options, DecodeOptions limits, boolean onlySmaller) {
    return GuardedConversion.of(
        new ReversibleEncoding(options, limits), /* strict= */ true, onlySmaller);
  }

  @Override
  public String suffix() {
    return others.suffix();
  }

  @Override
  public boolean encodes() {
    return true;
  }

  @Override
  public long memoryFor(Input input) throws IOException {
    return input.isJpeg()
        ? HeapBudget.forJpegBlocks(input.pixelCount(), input)
        : others.memoryFor(input);
  }

  @Override
  public Result convert(Input input, Output output, int threads, Listener listener)
      throws IOException {
    if (!input.isJpeg()) {
      return others.convert(input, output, threads, listener);
    }
    int fitting = HeapBudget.threadsThatFit(threads, 0);
    try (Spool coded = new Spool();
        Input.Bytes jpeg = input.openBytes()) {
      new ReversibleJpeg(jpeg.bytes(), input.suffix().orElse("jpg"), limits.withThreads(fitting))
          .encode(options.withThreads(fitting).withMonitor(listener.monitor()), coded.out());
      long size = output.writeCounted(out -> coded.replay().transferTo(out), count -> {});
      return new Result(size, size, input.pixelCount(), "reversible JPEG");
    } catch (EOFException | DamagedException e) {
      throw InputFormat.JPEG.explain(e);
    }
  }
}
