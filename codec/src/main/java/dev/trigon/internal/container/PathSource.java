package dev.trigon.internal.container;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/**
 * A file on disk that threads share. An interrupt fails the read of its own thread only, although
 * the JDK closes a channel whose reader is interrupted.
 */
final class PathSource implements ByteSource {
  private final Path path;
  private FileChannel channel;
  private boolean closed;

  PathSource(Path path) throws IOException {
    this.path = path;
    channel = FileChannel.open(path);
  }

  @Override
  public int read(long position, byte[] target, int offset, int length) throws IOException {
    // This keeps the channel open, which matters if the path has since been deleted or replaced.
    if (Thread.currentThread().isInterrupted()) {
      throw new ClosedByInterruptException();
    }
    return channel().read(ByteBuffer.wrap(target, offset, length), position);
  }

  private synchronized FileChannel channel() throws IOException {
    if (!closed && !channel.isOpen()) {
      channel = FileChannel.open(path);
    }
    return channel;
  }

  @Override
  public synchronized void close() throws IOException {
    closed = true;
    channel.close();
  }
}
