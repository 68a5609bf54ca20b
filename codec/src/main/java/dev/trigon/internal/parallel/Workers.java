package dev.trigon.internal.parallel;

import dev.trigon.Monitor;
import dev.trigon.PixelFormat;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs numbered tasks on the calling thread and on the shared {@link Pool}. The caller always works
 * too, so a busy pool delays nobody.
 *
 * <p>Only the caller reads input. It loads tasks a bounded way ahead of the helpers, and a helper
 * that finds none loaded returns to the pool, so a stream that stalls holds no thread but its own.
 */
public final class Workers {
  /** Does tasks one after another, and so may keep scratch memory. */
  @FunctionalInterface
  public interface Worker {
    void run(int task) throws IOException;
  }

  /** Fetches the input of tasks, in order and on the calling thread. */
  public interface Loader {
    void load(int task) throws IOException;

    /** Returns whether there is room to load a further task while others wait to be started. */
    boolean hasRoom();

    /** Returns whether other threads may help with the tasks loaded so far. */
    default boolean wantsHelp() {
      return true;
    }
  }

  private final int tasks;
  private final int mostHelpers;
  private final Supplier<? extends Worker> factory;
  private final Runnable help = this::help;
  private final Deque<Worker> idle = new ArrayDeque<>();
  private int helpers;
  private int loaded;
  private int started;
  private int finished;
  private @Nullable Throwable failure;
  private int failedTask = Integer.MAX_VALUE;

  private Workers(int tasks, int threads, Supplier<? extends Worker> factory) {
    this.tasks = tasks;
    this.factory = factory;
    mostHelpers = Math.min(threadsFor(threads), tasks) - 1;
  }

  /** Returns the most threads that a run uses when asked for so many, or with 0 for all. */
  public static int threadsFor(int threads) {
    return threadsFor(threads, PixelFormat.GREY8, 0);
  }

  /** Does the same for a job that has so many pixels in the heap, which leave less for threads. */
  public static int threadsFor(int threads, PixelFormat format, long pixels) {
    int most = Pool.size(pixels * format.channels() * format.bits() / 8);
    return threads == 0 ? most : Math.min(threads, most);
  }

  /**
   * Starts tasks 0 to {@code tasks - 1} in order and returns when none is running. If some fail,
   * the failure of the lowest is thrown, as it would be on one thread.
   *
   * @param threads the most threads to use, or 0 for one on each core
   */
  public static void run(
      int tasks, int threads, Monitor monitor, Supplier<? extends Worker> factory)
      throws IOException {
    new Workers(tasks, threads, factory).lead(monitor, null);
  }

  /** Runs tasks that each start only after the calling thread has loaded their input. */
  public static void run(
      int tasks, int threads, Monitor monitor, Loader loader, Supplier<? extends Worker> factory)
      throws IOException {
    new Workers(tasks, threads, factory).lead(monitor, loader);
  }

  /** Like {@link #run}, for workers that do no input or output. */
  public static void compute(
      int tasks, int threads, Monitor monitor, Supplier<? extends Worker> factory) {
    try {
      run(tasks, threads, monitor, factory);
    } catch (IOException e) {
      throw new IllegalStateException("a computing task failed on input or output", e);
    }
  }

  /** The calling thread's share. */
  private void lead(Monitor monitor, @Nullable Loader loader) throws IOException {
    Worker worker = null;
    try {
      if (loader == null) {
        offer(tasks, true);
      }
      while (hasUnstarted()) {
        if (loader != null && wantsInput(loader)) {
          check(monitor, started());
          loader.load(loaded);
          offer(loaded + 1, loader.wantsHelp());
        } else {
          int task = claim();
          worker = task < 0 ? worker : perform(task, worker, monitor);
        }
      }
    } catch (IOException | RuntimeException | Error e) {
      fail(loaded, e);
    }
    try {
      if (mostHelpers > 0) {
        Pool.withdraw(help);
      }
    } finally {
      awaitEnd();
    }
  }

  /** A pool thread's share. Its worker waits in {@link #idle} for the next helper. */
  private void help() {
    Worker worker = takeIdle();
    for (int task = claimOrLeave(worker); task >= 0; task = claimOrLeave(worker)) {
      worker = perform(task, worker, Monitor.NONE);
    }
  }

  /** Does one task, and returns the worker, which is made when first needed. */
  private @Nullable Worker perform(int task, @Nullable Worker existing, Monitor monitor) {
    Worker worker = existing;
    try {
      check(monitor, task);
      if (worker == null) {
        worker = factory.get();
      }
      worker.run(task);
    } catch (IOException | RuntimeException | Error e) {
      fail(task, e);
    }
    finish();
    return worker;
  }

  private void check(Monitor monitor, int done) {
    if (!monitor.proceed((double) done / tasks)) {
      throw new CancellationException("stopped on request");
    }
  }

  /** Lets the first {@code count} tasks start, and may call helpers for them. */
  private void offer(int count, boolean call) {
    int wanted;
    synchronized (this) {
      loaded = count;
      wanted = call ? Math.max(0, Math.min(mostHelpers - helpers, loaded - started)) : 0;
      helpers += wanted;
    }
    for (int i = 0; i < wanted; i++) {
      Pool.execute(help);
    }
  }

  private boolean wantsInput(Loader loader) {
    return loaded < tasks
        && (loaded == started() || (mostHelpers > 0 && loader.wantsHelp() && loader.hasRoom()));
  }

  private synchronized int started() {
    return started;
  }

  private synchronized boolean hasUnstarted() {
    return started < tasks && failure == null;
  }

  private synchronized int claim() {
    return started == loaded || failure != null ? -1 : started++;
  }

  private synchronized @Nullable Worker takeIdle() {
    return idle.poll();
  }

  private synchronized int claimOrLeave(@Nullable Worker worker) {
    int task = claim();
    if (task < 0) {
      helpers--;
      if (worker != null) {
        idle.push(worker);
      }
    }
    return task;
  }

  private synchronized void fail(int task, Throwable thrown) {
    if (task < failedTask) {
      failure = thrown;
      failedTask = task;
    }
  }

  private synchronized void finish() {
    finished++;
    notifyAll();
  }

  private synchronized void awaitEnd() throws IOException {
    boolean interrupted = false;
    while (finished < started) {
      try {
        wait();
      } catch (InterruptedException e) {
        // Running tasks still write to the caller's memory, and each ends soon.
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    if (failure instanceof IOException e) {
      throw e;
    } else if (failure instanceof RuntimeException e) {
      throw e;
    } else if (failure instanceof Error e) {
      throw e;
    }
  }
}
