package dev.trigon.spark.storage;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A file or a folder of a {@link Tree}.
 *
 * @param size in bytes
 * @param fault the line that says why it cannot be read, or null
 */
public record Node(String name, boolean folder, long size, @Nullable String fault)
    implements Serializable {
  public static Node faulty(String name, String fault) {
    return new Node(name, false, 0, fault);
  }

  /** Returns the name of another file in the same folder. */
  public static String sibling(String name, String last) {
    return name.substring(0, name.lastIndexOf('/') + 1) + last;
  }

  static String nameIn(String folder, String last) {
    return folder.isEmpty() ? last : folder + "/" + last;
  }
}
