package dev.trigon.imageio;

import java.io.IOException;
import java.io.OutputStream;
import javax.imageio.stream.ImageOutputStream;

/** Writes to an image stream and flushes it, so that its cache holds no copy of the file. */
final class FlushingStream extends OutputStream {
  private final ImageOutputStream stream;

  FlushingStream(ImageOutputStream stream) {
    this.stream = stream;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    stream.write(bytes, offset, length);
    stream.flush();
  }
}
