package dev.trigon.spark.storage;

import dev.trigon.convert.internal.files.FileStamp;
import dev.trigon.convert.internal.files.Output;
import dev.trigon.convert.internal.files.OutputFile;
import dev.trigon.convert.internal.messages.Failure;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.attribute.PosixFilePermissions;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.Options.Rename;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsPermission;

/** A file that is written as a draft and then renamed, which on HDFS is atomic. */
record HadoopOutput(FileSystem system, Path target, Path draft, boolean force, FileStamp stamp)
    implements Output {
  @Override
  public void write(Content content) throws IOException {
    boolean published = false;
    try {
      try (OutputStream out = new BufferedOutputStream(system.create(draft, false))) {
        if (stamp.permissions() != null) {
          // Before any content, which may be private.
          String modes = "-" + PosixFilePermissions.toString(stamp.permissions());
          system.setPermission(draft, FsPermission.valueOf(modes));
        }
        content.writeTo(out);
      }
      if (stamp.modified() != null) {
        system.setTimes(draft, stamp.modified().toMillis(), -1);
      }
      FileUtil.rename(system, draft, target, force ? Rename.OVERWRITE : Rename.NONE);
      published = true;
    } catch (FileAlreadyExistsException e) {
      throw OutputFile.exists(this);
    } catch (IOException e) {
      throw Failure.of(this, e);
    } finally {
      if (!published) {
        discard();
      }
    }
  }

  private void discard() {
    try {
      system.delete(draft, false);
    } catch (IOException ignored) {
      // The job clears its drafts when it ends.
    }
  }

  @Override
  public String toString() {
    return target.toString();
  }
}
