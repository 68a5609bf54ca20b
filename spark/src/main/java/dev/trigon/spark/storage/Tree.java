package dev.trigon.spark.storage;

import dev.trigon.convert.internal.files.FileStamp;
import dev.trigon.convert.internal.files.Input;
import dev.trigon.convert.internal.files.Output;
import dev.trigon.convert.internal.files.OutputFile;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A folder and all below it. A name is a path from that root with slashes, and the root's is empty.
 */
public interface Tree extends Serializable {
  /** The entries of a folder, which are read as they are asked for. */
  interface Entries extends Closeable {
    /** Returns null after the last. */
    @Nullable Node next() throws IOException;
  }

  /**
   * How an output is written.
   *
   * @param force whether it may replace a file
   * @param draft its hidden name until it is whole, in the folder whose group and ACL it inherits
   * @param handOver runs in place of a replacement that would not be atomic, and the finished draft
   *     is then left for {@link #replace}; null if nobody else writes this output
   */
  record Writing(boolean force, FileStamp stamp, String draft, @Nullable Runnable handOver) {
    /** Describes an output that has one writer, and no stamp. */
    public Writing(boolean force) {
      this(force, FileStamp.NONE, OutputFile.draftName(), null);
    }
  }

  /** Returns the full path, for messages and reports. */
  String show(String name);

  /** Returns the same text for all the names that the file system takes for one. */
  String key(String name);

  /** Returns what has this name, following links. */
  Optional<Node> find(String name) throws IOException;

  default boolean hasFile(String name) throws IOException {
    return find(name).filter(node -> !node.folder() && node.fault() == null).isPresent();
  }

  Entries list(String folder) throws IOException;

  /** Opens a file to convert. If it has to be held in memory, it may have {@code maxBytes}. */
  Input input(String name, int maxBytes) throws IOException;

  /**
   * Returns whether a file passes a test of its header, and reads no more than that needs. A fault
   * of the storage, which says nothing of the file, is a {@code Failure}.
   */
  boolean sniff(String name, int maxBytes, HeaderTest test) throws IOException;

  /** Looks at a file's header, and throws if it cannot be read. */
  @FunctionalInterface
  interface HeaderTest {
    boolean passes(Input input) throws IOException;
  }

  InputStream open(String name) throws IOException;

  FileStamp stamp(String name) throws IOException;

  /**
   * Makes the folders above a file, and returns an output that appears whole or not at all.
   *
   * @param source the full path of the file that it comes from, which is never replaced
   */
  Output create(String name, String source, Writing writing) throws IOException;

  /** Puts a draft that was handed over in the place of a file. One caller at a time may do so. */
  default void replace(String draft, String name) throws IOException {
    throw new UnsupportedOperationException("this tree hands no draft over");
  }

  /** Creates a scratch file directly, in a folder that exists. */
  OutputStream write(String name) throws IOException;

  /** Deletes a file, if it is there. */
  void delete(String name) throws IOException;

  /** Makes a folder and those above it. */
  void makeFolder(String name) throws IOException;

  /** Deletes a folder that holds only files, if it is there. */
  void deleteFolder(String name) throws IOException;
}
