package dev.trigon.cli;

import dev.trigon.convert.internal.files.OutputFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Semaphore;

/** Starts an output file as the commands do, says so, and never finishes it. */
final class StalledWriter {
  private StalledWriter() {}

  public static void main(String[] args) throws IOException {
    Main.configureProcess();
    OutputFile.of(Path.of(args[0]), false)
        .write(out -> {
          out.write(new byte[1 << 20]);
          System.out.println("writing");
          new Semaphore(0).acquireUninterruptibly();
        });
  }
}
