package dev.trigon.internal.container;

import java.io.IOException;
import java.io.InputStream;

/** A stream as a source that is read at rising positions. */
final class ForwardSource implements ByteSource {
  private static final int DISCARD_BYTES = 1 << 13;

  private final InputStream in;
  private long next;
  private boolean ended;

  ForwardSource(InputStream in) {
    this.in = in;
  }

  @Override
  public int read(long position, byte[] target, int offset, int length) throws IOException {
    if (position < next) {
      throw new IllegalStateException("a stream cannot go back to byte " + position);
    } else if (position > next) {
      discardUpTo(position);
    }
    return take(target, offset, length);
  }

  @Override
  public boolean canGoBack() {
    return false;
  }

  /** Reads the bytes, since {@link InputStream#skip} fails on a pipe. */
  private void discardUpTo(long position) throws IOException {
    byte[] discarded = new byte[DISCARD_BYTES];
    while (next < position && !ended) {
      take(discarded, 0, (int) Math.min(discarded.length, position - next));
    }
  }

  private int take(byte[] target, int offset, int length) throws IOException {
    int count = ended ? -1 : in.read(target, offset, length);
    ended = count < 0;
    next += Math.max(0, count);
    return count;
  }
}
