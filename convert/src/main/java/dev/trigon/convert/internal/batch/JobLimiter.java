package dev.trigon.convert.internal.batch;

/** Lets jobs start while there are cores and memory for them. An oversized job runs alone. */
public final class JobLimiter {
  private final int mostJobs;
  private final long mostBytes;
  private int jobs;
  private long bytes;

  public JobLimiter(int mostJobs, long mostBytes) {
    this.mostJobs = mostJobs;
    this.mostBytes = mostBytes;
  }

  public synchronized void acquire(long cost) {
    while (jobs > 0 && (jobs == mostJobs || bytes + cost > mostBytes)) {
      try {
        wait();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new IllegalStateException("interrupted", e);
      }
    }
    jobs++;
    bytes += cost;
  }

  public synchronized void release(long cost) {
    jobs--;
    bytes -= cost;
    notifyAll();
  }

  /** Waits until no job is running. */
  void awaitIdle() {
    acquire(mostBytes + 1);
    release(mostBytes + 1);
  }
}
