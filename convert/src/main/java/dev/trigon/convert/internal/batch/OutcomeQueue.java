package dev.trigon.convert.internal.batch;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/** Passes outcomes on in the order of their files, one at a time, whichever ends first. */
final class OutcomeQueue {
  private final Consumer<FileOutcome> receiver;
  private final Map<Long, FileOutcome> early = new HashMap<>();
  private long reserved;
  private long passed;

  OutcomeQueue(Consumer<FileOutcome> receiver) {
    this.receiver = receiver;
  }

  /** Returns the next place, which must be filled once, from any thread. */
  synchronized Consumer<FileOutcome> reserve() {
    long place = reserved++;
    return outcome -> fill(place, outcome);
  }

  private synchronized void fill(long place, FileOutcome outcome) {
    early.put(place, outcome);
    for (FileOutcome next = early.remove(passed); next != null; next = early.remove(passed)) {
      passed++;
      receiver.accept(next);
    }
  }
}
