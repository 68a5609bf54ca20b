package dev.trigon.internal.parallel;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Supplier;

/** Scratch objects that tasks borrow, so that several runs of {@link Workers} share them. */
public final class Reusable<T> {
  private final Supplier<? extends T> factory;
  private final Deque<T> idle = new ArrayDeque<>();

  public Reusable(Supplier<? extends T> factory) {
    this.factory = factory;
  }

  /** Returns an idle object, or a new one. */
  public T borrow() {
    T found;
    synchronized (this) {
      found = idle.pollFirst();
    }
    return found != null ? found : factory.get();
  }

  public synchronized void giveBack(T borrowed) {
    idle.addFirst(borrowed);
  }
}
