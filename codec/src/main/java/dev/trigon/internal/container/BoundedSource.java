package dev.trigon.internal.container;

import dev.trigon.TrigonException;
import java.io.IOException;

/**
 * A source up to the end of a page or an overview. A damaged part thus takes no bytes of the next
 * one, to which a stream could not go back.
 */
final class BoundedSource implements ByteSource {
  private final ByteSource source;
  private final long end;

  BoundedSource(ByteSource source, long end) {
    this.source = source;
    this.end = end;
  }

  @Override
  public int read(long position, byte[] target, int offset, int length) throws IOException {
    if (position >= end) {
      throw new TrigonException(
          TrigonException.Reason.DAMAGED, "damaged file: a part is longer than it is listed", end);
    }
    synchronized (source) {
      return source.read(position, target, offset, (int) Math.min(length, end - position));
    }
  }

  @Override
  public boolean canGoBack() {
    return source.canGoBack();
  }
}
