package dev.trigon.spark.storage;

import dev.trigon.convert.internal.messages.Failure;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** A Hadoop path as a user gave it, made absolute so that it means the same on every machine. */
public final class Location {
  private final Path path;
  private final Configuration settings;

  private Location(Path path, Configuration settings) {
    this.path = path;
    this.settings = settings;
  }

  public static Location of(String typed, Configuration settings) throws Failure {
    try {
      // In "10:30 shots" Hadoop would take "10" for a scheme.
      boolean colonInName = typed.matches("(?s)[^/:]*:[^/].*");
      Path path = colonInName ? new Path(null, null, typed) : new Path(typed);
      return new Location(path.getFileSystem(settings).makeQualified(path), settings);
    } catch (IOException | IllegalArgumentException e) {
      throw Failure.of(typed, e);
    } catch (RuntimeException e) {
      // Hadoop wraps the absence of a connector's classes.
      throw new Failure(typed + ": its file system cannot be used: " + e.getMessage());
    }
  }

  /** Returns the tree that has this as its root. */
  public Tree tree() {
    return "file".equals(path.toUri().getScheme())
        ? new LocalTree(path.toUri().getPath())
        : new HadoopTree(path.toUri(), settings);
  }

  /** Returns the folder that holds this. */
  public Location parent() {
    return path.isRoot() ? this : new Location(path.getParent(), settings);
  }

  /** Returns the name in {@link #parent}. */
  public String name() {
    return path.getName();
  }

  @Override
  public String toString() {
    return tree().show("");
  }
}
