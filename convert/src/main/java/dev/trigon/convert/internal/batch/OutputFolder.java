package dev.trigon.convert.internal.batch;

import dev.trigon.convert.internal.files.FileNames;
import dev.trigon.convert.internal.messages.Failure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** Hands out the paths below an output folder: each to one source only, and none outside it. */
public final class OutputFolder {
  /** The usual file systems of Windows and macOS take "A.tri" and "a.tri" for one name. */
  private static final boolean FOLDS_CASE =
      System.getProperty("os.name", "").matches("(Windows|Mac).*");

  private final Path root;
  private final Path realRoot;
  private final Map<String, String> sources = new HashMap<>();

  /** Creates the folder if need be. */
  public OutputFolder(Path root) throws IOException {
    if (Files.exists(root) && !Files.isDirectory(root)) {
      throw new Failure(root + ": is a file, and a folder is needed for the outputs");
    }
    if (!Files.isDirectory(root)) {
      Files.createDirectories(root);
    }
    this.root = root;
    this.realRoot = root.toRealPath();
  }

  /** Returns the path for a relative name, unless an earlier source has it. */
  Path claim(String name, String source) throws IOException {
    Path path = resolve(name, source);
    String earlier = sources.putIfAbsent(key(name), source);
    if (earlier != null) {
      throw taken(source, earlier, FileNames.of(path));
    }
    return path;
  }

  /** Returns the path for a relative name, unless it leads out of the folder. */
  public Path resolve(String name, String source) throws IOException {
    Path relative = FileNames.toPath(name);
    Path path = root.resolve(relative);
    Path existing = realRoot.resolve(relative).normalize();
    while (existing.getParent() != null && !Files.exists(existing, LinkOption.NOFOLLOW_LINKS)) {
      existing = existing.getParent();
    }
    if (!Files.exists(existing) || !existing.toRealPath().startsWith(realRoot)) {
      throw new Failure(source + ": its output " + FileNames.of(path) + " leads out of the folder");
    }
    return path;
  }

  /** Returns the same text for all the names that this system takes for one. */
  public static String key(String name) {
    return FOLDS_CASE
        ? Normalizer.normalize(name, Normalizer.Form.NFC).toLowerCase(Locale.ROOT)
        : name;
  }

  /** Returns the failure of a source whose output belongs to an earlier one. */
  public static Failure taken(String source, String earlier, String output) {
    return new Failure(source + ": not converted, since " + earlier + " also becomes " + output);
  }
}
