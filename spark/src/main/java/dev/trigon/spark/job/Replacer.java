package dev.trigon.spark.job;

import dev.trigon.convert.internal.messages.Failure;
import java.io.IOException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Replaces old outputs by the drafts that tasks have handed over, on a store that cannot do so
 * atomically. It runs on the driver, which hears of each file once however often its task ran.
 */
final class Replacer implements AutoCloseable {
  /** A rename waits on the store, not on a core. */
  private static final int THREADS = 32;

  private final Job job;
  private final Consumer<Row> receiver;
  private final Semaphore free = new Semaphore(THREADS);
  private final ExecutorService pool = Executors.newCachedThreadPool();
  private volatile @Nullable RuntimeException fault;

  Replacer(Job job, Consumer<Row> receiver) {
    this.job = job;
    this.receiver = receiver;
  }

  /** Passes a row on, once its output is in place. */
  void accept(Row row) {
    String draft = row.draft();
    if (draft == null) {
      receiver.accept(row);
      return;
    }
    free.acquireUninterruptibly();
    pool.execute(() -> {
      try {
        receiver.accept(replace(row, draft));
      } catch (RuntimeException e) {
        fault = e;
      } finally {
        free.release();
      }
    });
  }

  private Row replace(Row row, String draft) {
    String target = row.target();
    try {
      job.out().replace(draft, target);
      return row;
    } catch (IOException e) {
      return row.failed(job, Failure.of(job.out().show(target), e));
    }
  }

  /** Waits until every row has been passed on. */
  @Override
  public void close() {
    free.acquireUninterruptibly(THREADS);
    pool.shutdown();
    free.release(THREADS);
    if (fault != null) {
      throw fault;
    }
  }
}
