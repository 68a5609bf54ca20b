package dev.trigon.spark.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;

/** Text that waits in a temporary file, since a line for each file may not fit in memory. */
final class Spool implements Closeable {
  private final FileChannel file;
  private final Writer writer;

  Spool() throws IOException {
    file = FileChannel.open(Files.createTempFile("trigon", ".txt"), READ, WRITE, DELETE_ON_CLOSE);
    writer = new BufferedWriter(Channels.newWriter(file, UTF_8));
  }

  Writer writer() {
    return writer;
  }

  /** Ends the writing, and returns the text in UTF-8. */
  InputStream replay() throws IOException {
    writer.flush();
    return Channels.newInputStream(file.position(0));
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
