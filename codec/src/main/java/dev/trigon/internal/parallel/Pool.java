package dev.trigon.internal.parallel;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The threads that all callers share: as many as the cores and the heap allow, daemons that end
 * when idle. No other class of the codec's core starts a thread, so a platform without threads
 * replaces this one with a pool of size 1, which is never asked to run anything.
 */
public final class Pool {
  private static final int CORES = Runtime.getRuntime().availableProcessors();
  private static final int IDLE_SECONDS = 5;

  /** A thread's buffers take up to half of this. */
  private static final long HEAP_PER_THREAD = 40 << 20;

  private static final List<Thread> THREADS = new ArrayList<>();
  private static @Nullable ThreadPoolExecutor executor;

  private Pool() {}

  public static int cores() {
    return CORES;
  }

  /**
   * Returns the most threads, the caller included, for a job that holds so many bytes of pixels.
   */
  static int size(long heldBytes) {
    long room = (Runtime.getRuntime().maxMemory() - heldBytes) / HEAP_PER_THREAD;
    return (int) Math.max(1, Math.min(CORES, room));
  }

  static synchronized void execute(Runnable help) {
    if (executor == null) {
      executor =
          new ThreadPoolExecutor(
              size(0),
              size(0),
              IDLE_SECONDS,
              TimeUnit.SECONDS,
              new LinkedBlockingQueue<>(),
              Pool::newThread);
      executor.allowCoreThreadTimeOut(true);
    }
    executor.execute(help);
  }

  /** Takes back every request for this help that no thread has started. */
  static synchronized void withdraw(Runnable help) {
    if (executor != null) {
      executor.getQueue().removeIf(help::equals);
    }
  }

  /** Ends the threads once their work is done, and waits for that. A later job starts new ones. */
  public static void drain() throws InterruptedException {
    List<Thread> ending;
    synchronized (Pool.class) {
      if (executor != null) {
        executor.shutdown();
        executor = null;
      }
      ending = List.copyOf(THREADS);
    }
    for (Thread thread : ending) {
      thread.join();
    }
  }

  private static synchronized Thread newThread(Runnable body) {
    Thread thread = new Thread(null, body, "trigon-worker", 0, false);
    thread.setDaemon(true);
    thread.setUncaughtExceptionHandler(Pool::report);
    thread.setContextClassLoader(null);
    THREADS.removeIf(old -> old.getState() == Thread.State.TERMINATED);
    THREADS.add(thread);
    return thread;
  }

  /**
   * A task's failure goes to its caller. A thread that runs out of memory between tasks loses none.
   */
  private static void report(Thread thread, Throwable thrown) {
    if (!(thrown instanceof OutOfMemoryError)) {
      thread.getThreadGroup().uncaughtException(thread, thrown);
    }
  }
}
