package dev.trigon.spark.job;

import dev.trigon.convert.internal.batch.RunSettings.Existing;
import dev.trigon.convert.internal.files.FileStamp;
import dev.trigon.convert.internal.files.Input;
import dev.trigon.convert.internal.files.Output;
import dev.trigon.convert.internal.files.OutputFile;
import dev.trigon.spark.storage.Node;
import dev.trigon.spark.storage.Tree;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An output that two runs of one task may both write. Conversions are deterministic, so a file that
 * has appeared since the planning is the other run's if it has the same bytes. Any other is kept.
 */
final class RepeatableOutput implements Output {
  private final Job job;
  private final String source;
  private final String target;
  private boolean foreign;
  private @Nullable String handedOver;

  RepeatableOutput(Job job, String source, String target) {
    this.job = job;
    this.source = source;
    this.target = target;
  }

  /** Returns whether writing failed because another program's file has the name. */
  boolean metForeignFile() {
    return foreign;
  }

  /** Returns the finished draft that the driver is to put in the place of the old file, if any. */
  @Nullable String handedOver() {
    return handedOver;
  }

  @Override
  public boolean isAllOrNothing() {
    return true;
  }

  @Override
  public Optional<Input> read() throws IOException {
    return job.out().hasFile(target)
        ? Optional.of(job.out().input(target, job.request().maxBytes()))
        : Optional.empty();
  }

  @Override
  public void write(Content content) throws IOException {
    String last = OutputFile.draftName();
    String draft = Node.sibling(target, last);
    boolean force = job.request().existing() == Existing.REPLACE;
    FileStamp stamp = job.request().preserve() ? job.in().stamp(source) : FileStamp.NONE;
    Scratch.note(job, draft);
    try {
      write(content, new Tree.Writing(force, stamp, last, () -> handedOver = draft));
    } finally {
      // An interrupted task may have failed to delete its draft.
      if (handedOver == null && !Faults.isCancelled()) {
        Scratch.forget(job, draft);
      }
    }
  }

  private void write(Content content, Tree.Writing writing) throws IOException {
    try {
      job.out().create(target, job.in().show(source), writing).write(content);
    } catch (IOException e) {
      if (writing.force() || !job.out().hasFile(target)) {
        throw e;
      }
      try (InputStream old = new BufferedInputStream(job.out().open(target))) {
        Comparison comparison = new Comparison(old);
        content.writeTo(comparison);
        foreign = comparison.differs || old.read() >= 0;
      }
      if (foreign) {
        throw OutputFile.exists(this);
      }
    }
  }

  @Override
  public String toString() {
    return job.out().show(target);
  }

  /** Compares what is written with what a stream holds. */
  private static final class Comparison extends OutputStream {
    private final InputStream old;
    private boolean differs;

    Comparison(InputStream old) {
      this.old = old;
    }

    @Override
    public void write(int value) throws IOException {
      differs |= old.read() != (value & 0xFF);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      byte[] held = old.readNBytes(length);
      differs |= !Arrays.equals(held, 0, held.length, bytes, offset, offset + length);
    }
  }
}
