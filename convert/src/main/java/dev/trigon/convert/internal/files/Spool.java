package dev.trigon.convert.internal.files;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;

/** Bytes that wait in a temporary file, since they may not fit in memory. */
public final class Spool implements Closeable {
  private final FileChannel file;
  private final OutputStream out;

  public Spool() throws IOException {
    file = FileChannel.open(Files.createTempFile("trigon", ".tmp"), READ, WRITE, DELETE_ON_CLOSE);
    out = new BufferedOutputStream(Channels.newOutputStream(file));
  }

  public OutputStream out() {
    return out;
  }

  /** Ends the writing, and returns the bytes. */
  public InputStream replay() throws IOException {
    out.flush();
    return Channels.newInputStream(file.position(0));
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
