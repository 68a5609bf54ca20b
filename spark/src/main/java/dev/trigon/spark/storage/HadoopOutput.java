package dev.trigon.spark.storage;

import dev.trigon.convert.internal.files.FileStamp;
import dev.trigon.convert.internal.files.Output;
import dev.trigon.convert.internal.files.OutputFile;
import dev.trigon.convert.internal.messages.Failure;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.attribute.PosixFilePermissions;
import org.apache.commons.io.IOUtils;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.Options.Rename;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsPermission;
import org.jspecify.annotations.Nullable;

/**
 * A file that is written as a draft and then renamed. Only HDFS replaces a file atomically. Other
 * stores delete it first, and an attempt that is killed there may have deleted its twin's output.
 *
 * @param handOver see {@link Tree.Writing}
 */
record HadoopOutput(
    FileSystem system,
    Path target,
    Path draft,
    boolean force,
    FileStamp stamp,
    @Nullable Runnable handOver)
    implements Output {
  @Override
  public void write(Content content) throws IOException {
    boolean taken = false;
    try {
      try (OutputStream out = new BufferedOutputStream(system.create(draft, false))) {
        // Before any content, which may be private.
        setPermissions(draft);
        content.writeTo(out);
      }
      setDate(draft);
      taken = publish();
    } catch (FileAlreadyExistsException e) {
      throw OutputFile.exists(this);
    } catch (IOException e) {
      throw Failure.of(this, e);
    } finally {
      if (!taken) {
        discard();
      }
    }
  }

  /** Returns false if the draft is not needed, since an identical file has the name. */
  private boolean publish() throws IOException {
    if (!force || !system.exists(target)) {
      try {
        FileUtil.rename(system, draft, target, Rename.NONE);
        return true;
      } catch (IOException e) {
        if (!force || !system.exists(target)) {
          throw e;
        }
      }
    }
    if (isInPlace()) {
      setPermissions(target);
      setDate(target);
      return false;
    } else if ("hdfs".equals(system.getUri().getScheme())) {
      FileUtil.rename(system, draft, target, Rename.OVERWRITE);
    } else if (handOver != null) {
      handOver.run();
    } else {
      replace();
    }
    return true;
  }

  /** Moves the old file aside until the draft has its name, and puts it back if that fails. */
  void replace() throws IOException {
    Path aside = draft.suffix(".old");
    FileUtil.rename(system, target, aside, Rename.NONE);
    try {
      FileUtil.rename(system, draft, target, Rename.NONE);
    } catch (IOException e) {
      // A late attempt may have found the name free, and written the same bytes.
      if (!isInPlace()) {
        FileUtil.rename(system, aside, target, Rename.NONE);
        throw e;
      }
    }
    system.delete(aside, false);
  }

  private boolean isInPlace() {
    try (InputStream old = system.open(target);
        InputStream made = system.open(draft)) {
      return IOUtils.contentEquals(old, made);
    } catch (IOException goneOrUnreadable) {
      return false;
    }
  }

  private void setPermissions(Path file) throws IOException {
    if (stamp.permissions() != null) {
      String modes = "-" + PosixFilePermissions.toString(stamp.permissions());
      system.setPermission(file, FsPermission.valueOf(modes));
    }
  }

  private void setDate(Path file) throws IOException {
    if (stamp.modified() != null) {
      system.setTimes(file, stamp.modified().toMillis(), -1);
    }
  }

  private void discard() {
    try {
      system.delete(draft, false);
    } catch (IOException _) {
      // The job clears its drafts when it ends.
    }
  }

  @Override
  public String toString() {
    return target.toString();
  }
}
