package dev.trigon.convert.internal.files;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.function.LongConsumer;

/** Tells a listener, after each write, how many bytes have gone through in all. */
public final class CountingStream extends FilterOutputStream {
  private final LongConsumer listener;
  private long count;

  public CountingStream(OutputStream out, LongConsumer listener) {
    super(out);
    this.listener = listener;
  }

  @Override
  public void write(int value) throws IOException {
    out.write(value);
    listener.accept(++count);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    out.write(bytes, offset, length);
    count += length;
    listener.accept(count);
  }
}
