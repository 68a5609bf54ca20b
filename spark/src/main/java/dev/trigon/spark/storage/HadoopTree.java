package dev.trigon.spark.storage;

import dev.trigon.convert.internal.files.FileStamp;
import dev.trigon.convert.internal.files.Input;
import dev.trigon.convert.internal.files.Output;
import dev.trigon.convert.internal.files.OutputFile;
import dev.trigon.convert.internal.messages.Failure;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumFileSystem;
import org.apache.hadoop.fs.CommonPathCapabilities;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RemoteIterator;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.security.AccessControlException;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/** A tree on HDFS, or on any other file system that Hadoop has a connector for. */
final class HadoopTree implements Tree {
  private static final long serialVersionUID = 1;

  /** More than any format's signature needs. */
  private static final int HEAD_BYTES = 4096;

  private final URI root;
  private final SerializableConfiguration settings;

  HadoopTree(URI root, Configuration settings) {
    this.root = root;
    this.settings = new SerializableConfiguration(settings);
  }

  private FileSystem system() throws IOException {
    FileSystem system = FileSystem.get(root, settings.value());
    // Such a wrapper would put a checksum file beside each output.
    return system instanceof ChecksumFileSystem wrapper ? wrapper.getRawFileSystem() : system;
  }

  private Path path(String name) {
    // Unlike a path that is parsed from text, this one may have a colon in any part.
    return new Path(
        root.getScheme(),
        root.getAuthority(),
        root.getPath() + (root.getPath().endsWith("/") ? "" : "/") + name);
  }

  @Override
  public String show(String name) {
    return path(name).toString();
  }

  @Override
  public String key(String name) {
    return name;
  }

  @Override
  public Optional<Node> find(String name) throws IOException {
    try {
      return Optional.of(node(name, system().getFileStatus(path(name))));
    } catch (FileNotFoundException e) {
      return Optional.empty();
    }
  }

  private static Node node(String name, FileStatus status) {
    return new Node(name, status.isDirectory(), status.getLen(), null);
  }

  @Override
  public Entries list(String folder) throws IOException {
    RemoteIterator<FileStatus> statuses = system().listStatusIterator(path(folder));
    return new Entries() {
      @Override
      public @Nullable Node next() throws IOException {
        FileStatus status = statuses.hasNext() ? statuses.next() : null;
        return status == null
            ? null
            : node(Node.nameIn(folder, status.getPath().getName()), status);
      }

      @Override
      public void close() {}
    };
  }

  @Override
  public Input input(String name, int maxBytes) throws IOException {
    try (InputStream in = open(name)) {
      return Input.readFile(show(name), in, maxBytes);
    }
  }

  @Override
  public boolean sniff(String name, int maxBytes, HeaderTest test) throws IOException {
    byte[] head = fetch(name, HEAD_BYTES);
    try {
      return test.passes(Input.of(show(name), head));
    } catch (IOException e) {
      // Only the reader of a known format gives a cause, so no video is ever fetched whole.
      if (e.getCause() == null || head.length < HEAD_BYTES) {
        throw e;
      }
      // One that is too long to hold is taken, so that it fails aloud.
      return system().getFileStatus(path(name)).getLen() > maxBytes
          || test.passes(Input.of(show(name), fetch(name, maxBytes)));
    }
  }

  private byte[] fetch(String name, int mostBytes) throws IOException {
    try (InputStream in = open(name)) {
      return in.readNBytes(mostBytes);
    } catch (AccessControlException e) {
      // The command also leaves out a file of unknown kind that it may not read.
      throw e;
    } catch (IOException e) {
      throw Failure.of(show(name), e);
    }
  }

  @Override
  public InputStream open(String name) throws IOException {
    return system().open(path(name));
  }

  @Override
  public FileStamp stamp(String name) throws IOException {
    FileStatus status = system().getFileStatus(path(name));
    FileTime modified = FileTime.fromMillis(status.getModificationTime());
    // A store without permissions makes up a mode of 0666.
    if (!system().hasPathCapability(path(name), CommonPathCapabilities.FS_PERMISSIONS)
        || status.getOwner().isEmpty()) {
      return new FileStamp(modified, null, null);
    }
    FsPermission modes = status.getPermission();
    return new FileStamp(
        modified,
        null,
        PosixFilePermissions.fromString(
            modes.getUserAction().SYMBOL
                + modes.getGroupAction().SYMBOL
                + modes.getOtherAction().SYMBOL));
  }

  @Override
  public Output create(String name, String source, Writing writing) throws IOException {
    Node old = find(name).orElse(null);
    if (old != null && old.folder()) {
      throw new Failure(show(name) + ": is a folder");
    } else if (show(name).equals(source)) {
      throw new Failure(show(name) + ": is the input, which is never overwritten");
    } else if (old != null && !writing.force()) {
      throw OutputFile.exists(show(name));
    }
    makeFolder(Node.sibling(name, ""));
    FileStamp stamp = writing.stamp();
    if (old != null && stamp.permissions() == null) {
      stamp = new FileStamp(stamp.modified(), null, stamp(name).permissions());
    }
    Path draft = path(Node.sibling(name, writing.draft()));
    return new HadoopOutput(
        system(), path(name), draft, writing.force(), stamp, writing.handOver());
  }

  @Override
  public void replace(String draft, String name) throws IOException {
    new HadoopOutput(system(), path(name), path(draft), true, FileStamp.NONE, null).replace();
  }

  @Override
  public OutputStream write(String name) throws IOException {
    return system().create(path(name), false);
  }

  @Override
  public void delete(String name) throws IOException {
    system().delete(path(name), false);
  }

  @Override
  public void makeFolder(String name) throws IOException {
    if (!system().mkdirs(path(name))) {
      throw new Failure(show(name) + ": the folder cannot be made");
    }
  }

  @Override
  public void deleteFolder(String name) throws IOException {
    system().delete(path(name), true);
  }
}
