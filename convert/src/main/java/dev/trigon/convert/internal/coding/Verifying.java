package dev.trigon.convert.internal.coding;

import dev.trigon.DecodeOptions;
import dev.trigon.FileInfo;
import dev.trigon.convert.internal.files.Input;
import dev.trigon.convert.internal.files.Output;
import dev.trigon.formats.api.Notice;
import dev.trigon.formats.jpeg.JpegRestorer;
import java.io.IOException;
import java.io.OutputStream;

/** Checks that a Trigon file decodes: a conversion that writes nothing. */
public record Verifying(DecodeOptions options) implements Conversion {
  @Override
  public String suffix() {
    return "tri";
  }

  @Override
  public boolean encodes() {
    return false;
  }

  @Override
  public boolean writes() {
    return false;
  }

  @Override
  public boolean hasOutputs() {
    return false;
  }

  /** Only a few tiles are held at a time. */
  @Override
  public long memoryFor(Input input) {
    return input.bytesHeld() + HeapBudget.WORKING_MEMORY;
  }

  @Override
  public Result convert(Input input, Output output, int threads, Listener listener)
      throws IOException {
    DecodeOptions fitted = options.withThreads(HeapBudget.threadsThatFit(threads, 0));
    FileInfo info = input.verify(fitted.withMonitor(listener.monitor()));
    if (info.reversibleJpeg()) {
      try (Input.Bytes file = input.openBytes();
          JpegRestorer restorer = new JpegRestorer(file.bytes(), 0, fitted)) {
        restorer.writeTo(OutputStream.nullOutputStream(), listener.monitor().part(1, 1));
      }
    }
    input
        .surplus(info)
        .map(words -> new Notice(Notice.Kind.IRREGULAR_SOURCE, words))
        .ifPresent(listener.notices());
    return new Result(0, info.size(), (long) info.width() * info.height(), "");
  }
}
