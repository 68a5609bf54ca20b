package dev.trigon.cli.files;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/** The hidden files being written, which are deleted if a signal ends the program. */
final class Drafts {
  static final String PREFIX = ".trigon-";
  static final String SUFFIX = ".part";

  private static final List<Path> OPEN = new ArrayList<>();
  private static boolean ending;

  static {
    try {
      Runtime.getRuntime().addShutdownHook(new Thread(Drafts::discardAll, "trigon-cleanup"));
    } catch (IllegalStateException alreadyEnding) {
      ending = true;
    }
  }

  private Drafts() {}

  /** The name leaves out the target's own, which may be as long as a name can be. */
  static Path nameBeside(Path target) {
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
    return target.resolveSibling(PREFIX + unique + SUFFIX);
  }

  static synchronized FileChannel open(Path draft, OpenOption... options) throws IOException {
    if (ending) {
      throw new InterruptedIOException("interrupted");
    }
    FileChannel channel = FileChannel.open(draft, options);
    OPEN.add(draft);
    return channel;
  }

  static synchronized void discard(Path draft) {
    if (OPEN.remove(draft)) {
      draft.toFile().delete();
    }
  }

  private static synchronized void discardAll() {
    ending = true;
    List.copyOf(OPEN).forEach(Drafts::discard);
  }
}
